package dev.sumac.codegen.internal.emit;

import dev.sumac.internal.program.Instruction;

/** How the products of a slot are put together. */
public enum Fold {
  SUM(""),
  MAX("Max"),
  MAX_OF_SUMS("MaxOfSums");

  /** Its part of a kernel's name. */
  final String word;

  Fold(String word) {
    this.word = word;
  }

  /** What an instruction needs. */
  public static Fold of(Instruction instruction) {
    return instruction.span() == Instruction.ALL
        ? SUM
        : instruction.span() == 1 ? MAX : MAX_OF_SUMS;
  }
}
