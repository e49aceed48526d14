package dev.sumac.internal.stored;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SectionsTest {
  @Test
  void aSectionIsReadWithoutThoseBeforeIt() {
    int[] shared = {1, 2};
    int[] inBoth = {3};
    ByteWriter out = new ByteWriter();
    out.putTable(shared);
    out.putSection(
        "unknown",
        () -> {
          out.putDoubles(new double[5000]);
          out.putTable(inBoth);
        });
    out.putSection(
        "known",
        () -> {
          out.putTable(inBoth);
          out.putTable(shared);
        });

    ByteReader in = new ByteReader(out.toBytes());
    int[] first = in.getTable();
    ByteReader known = requireNonNull(in.getSections().get("known"));
    assertThat(known.getTable()).containsExactly(3);
    assertThat(known.getTable()).isSameAs(first).containsExactly(1, 2);
  }
}
