import org.jspecify.annotations.NullMarked;

/** jqwik generators for networks and evidence, and inference by enumeration. */
@NullMarked
module dev.sumac.testkit {
  requires static org.jspecify;
  requires transitive dev.sumac.core;
  requires transitive net.jqwik.api;

  exports dev.sumac.testkit;
}
