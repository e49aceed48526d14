package dev.sumac.codegen.internal.emit;

import dev.sumac.internal.program.Schedule;

/** What a kernel computes with: one double, or a vector of them. */
public enum SlotType {
  SCALAR("", 16, 4),

  /**
   * A slot has a case in each lane. In a larger kernel, the JIT stops inlining the Vector API and
   * allocates the vectors.
   */
  VECTOR("Vector", 12, 2),

  /** A slot is two such vectors, which share the work of finding it. */
  VECTOR_PAIR("VectorPair", 6, 2),

  /** {@link Schedule#STRIP} neighbouring slots of one case, in one vector or two. */
  STRIP("Strip", 12, 0);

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
