import org.jspecify.annotations.NullMarked;

/** Elimination orders and arithmetic circuits. */
@NullMarked
module dev.sumac.compiler {
  requires static org.jspecify;
  requires transitive dev.sumac.core;
  requires org.eclipse.collections.api;
  requires org.eclipse.collections.impl;

  exports dev.sumac.compiler;
  exports dev.sumac.compiler.internal.problem to
      dev.sumac.codegen;
  exports dev.sumac.compiler.internal.circuit to
      dev.sumac.codegen;
  exports dev.sumac.compiler.internal.plan to
      dev.sumac.codegen;
  exports dev.sumac.compiler.internal.build to
      dev.sumac.codegen;
}
