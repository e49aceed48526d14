package dev.sumac.codegen.internal;

/** What a slot holds: one double, or a vector with a case in each lane. */
enum Arithmetic {
  SCALAR("", 16),

  /** In a larger tile, the JIT stops inlining the Vector API and allocates the vectors. */
  VECTOR("Vector", 12);

  /** Begins the names of the kernels. */
  final String prefix;

  final int mostTileCells;

  Arithmetic(String prefix, int mostTileCells) {
    this.prefix = prefix;
    this.mostTileCells = mostTileCells;
  }
}
