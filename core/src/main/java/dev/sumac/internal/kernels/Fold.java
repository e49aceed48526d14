package dev.sumac.internal.kernels;

import dev.sumac.internal.program.Instruction;

/** How a kernel joins the products of one result. */
public enum Fold {
  SUM,
  MAX,
  /** The greatest of several sums; see {@link Instruction#span}. */
  MAX_OF_SUMS;

  public static Fold of(Instruction instruction) {
    int span = instruction.span();
    return span == Instruction.ALL ? SUM : span == 1 ? MAX : MAX_OF_SUMS;
  }
}
