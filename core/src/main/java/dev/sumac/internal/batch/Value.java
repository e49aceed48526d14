package dev.sumac.internal.batch;

import java.util.List;

/** What a slot holds at some time: a constant, an indicator, or a sum of products of others. */
final class Value {
  static final int NO_SLOT = -1;
  private static final Value[] NO_OPERANDS = {};

  /** NaN unless it is the same in every case. */
  final double constant;

  /** The left and the right operand of each product. Only a left one or a 1 is a constant. */
  final Value[] operands;

  /** How many products and results have yet to read it. */
  int readers;

  /** The position of its instruction in the pass. */
  int group = -1;

  int slot;

  private Value(double constant, Value[] operands, int slot) {
    this.constant = constant;
    this.operands = operands;
    this.slot = slot;
  }

  static Value constant(double constant) {
    return new Value(constant, NO_OPERANDS, NO_SLOT);
  }

  static Value indicator(int slot) {
    return new Value(Double.NaN, NO_OPERANDS, slot);
  }

  static Value of(List<Value> operands) {
    return new Value(Double.NaN, operands.toArray(NO_OPERANDS), NO_SLOT);
  }

  boolean isConstant() {
    return !Double.isNaN(constant);
  }

  boolean hasConstantLefts() {
    boolean all = true;
    for (int t = 0; t < operands.length; t += 2) {
      all &= operands[t].isConstant();
    }
    return all;
  }
}
