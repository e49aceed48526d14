package dev.sumac.internal;

import static dev.sumac.internal.WideNumbers.ZERO_EXPONENT;

import org.jspecify.annotations.Nullable;

/** Slots with an exponent each, for results beyond the range of a double. */
final class WideStore extends Store {
  static final double LOG10_OF_2 = 0.30102999566398120;

  private final WideNumbers constants;
  private final WideNumbers values;

  WideStore(Program program, WideNumbers constants, int slots) {
    super(slots);
    this.constants = constants;
    values = new WideNumbers(slots + 2);
    setResidents(program);
  }

  int exponent(int slot) {
    return values.exponents[slot];
  }

  /** The value divided by 2 to a power that is at least its exponent. */
  double scaled(int slot, int power) {
    return values.mantissas[slot] * WideNumbers.scale(values.exponents[slot] - power);
  }

  /** Multiplies a slot by another. */
  void multiply(int out, int a, int b) {
    values.set(out, values.mantissas[a] * values.mantissas[b], exponent(a) + exponent(b));
  }

  @Override
  void set(int slot, double value) {
    values.set(slot, value);
  }

  @Override
  void sum(int out, boolean constantLeft, int left, int right, int[] terms, int from, int to) {
    WideNumbers lefts = constantLeft ? constants : values;
    double sum = 0;
    int power = 2 * ZERO_EXPONENT;
    for (int t = from; t != to; t += 2) {
      int a = left + terms[t];
      int b = right + terms[t + 1];
      int exponent = lefts.exponents[a] + values.exponents[b];
      int higher = Math.max(power, exponent);
      sum =
          sum * WideNumbers.scale(power - higher)
              + lefts.mantissas[a] * values.mantissas[b] * WideNumbers.scale(exponent - higher);
      power = higher;
    }
    values.set(out, sum, power);
  }

  @Override
  void max(
      int out,
      boolean constantLeft,
      int left,
      int right,
      int[] terms,
      int from,
      int to,
      boolean @Nullable [] lasts) {
    WideNumbers lefts = constantLeft ? constants : values;
    int power = 2 * ZERO_EXPONENT;
    for (int t = from; t != to; t += 2) {
      power =
          Math.max(
              power, lefts.exponents[left + terms[t]] + values.exponents[right + terms[t + 1]]);
    }
    double best = 0;
    double sum = 0;
    for (int t = from; t != to; t += 2) {
      int a = left + terms[t];
      int b = right + terms[t + 1];
      double scale = WideNumbers.scale(lefts.exponents[a] + values.exponents[b] - power);
      sum += lefts.mantissas[a] * values.mantissas[b] * scale;
      if (lasts == null || lasts[t]) {
        best = Math.max(best, sum);
        sum = 0;
      }
    }
    values.set(out, best, power);
  }

  @Override
  boolean isGreater(int slot, int other) {
    return exponent(slot) != exponent(other)
        ? exponent(slot) > exponent(other)
        : values.mantissas[slot] > values.mantissas[other];
  }

  @Override
  double log10(int slot) {
    // Within range, agree to the last bit with a plain double.
    return Math.abs(exponent(slot)) < Double.MAX_EXPONENT
        ? Math.log10(Math.scalb(values.mantissas[slot], exponent(slot)))
        : Math.log10(values.mantissas[slot]) + exponent(slot) * LOG10_OF_2;
  }
}
