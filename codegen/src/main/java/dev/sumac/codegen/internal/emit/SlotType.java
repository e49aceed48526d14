package dev.sumac.codegen.internal.emit;

/** What a slot holds: one double, or a vector with a case in each lane. */
public enum SlotType {
  SCALAR("", 16, 4),

  /** In a larger kernel, the JIT stops inlining the Vector API and allocates the vectors. */
  VECTOR("Vector", 12, 2);

  /** Begins the names of the kernels. */
  final String prefix;

  public final int mostTileCells;

  /** The longest sums that a {@link MixedRowKernel} unrolls. */
  final int mostMixedArity;

  SlotType(String prefix, int mostTileCells, int mostMixedArity) {
    this.prefix = prefix;
    this.mostTileCells = mostTileCells;
    this.mostMixedArity = mostMixedArity;
  }
}
