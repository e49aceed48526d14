package dev.sumac.codegen.internal;

/** What a slot holds: one double, or a vector with a case in each lane. */
enum Arithmetic {
  SCALAR("", 16, 4),

  /** In a larger kernel, the JIT stops inlining the Vector API and allocates the vectors. */
  VECTOR("Vector", 12, 2);

  /** Begins the names of the kernels. */
  final String prefix;

  final int mostTileCells;

  /** The longest sums that a {@link MixedRowKernel} unrolls. */
  final int mostMixedArity;

  Arithmetic(String prefix, int mostTileCells, int mostMixedArity) {
    this.prefix = prefix;
    this.mostTileCells = mostTileCells;
    this.mostMixedArity = mostMixedArity;
  }
}
