package dev.sumac.internal;

/**
 * An array of non-negative numbers of any magnitude: a mantissa in [1, 2) times 2 to an exponent of
 * its own. Zero has mantissa 0 and an exponent below all others.
 */
final class WideNumbers {
  /** Low enough to lose against any product of two numbers, and still safe to add and subtract. */
  static final int ZERO_EXPONENT = -(1 << 29);

  private static final int FRACTION_BITS = 52;
  private static final long FRACTION = (1L << FRACTION_BITS) - 1;
  private static final int BIAS = Double.MAX_EXPONENT;
  private static final int SUBNORMAL_SHIFT = 64;

  final double[] mantissas;
  final int[] exponents;

  WideNumbers(int length) {
    mantissas = new double[length];
    exponents = new int[length];
  }

  static WideNumbers of(double[] values) {
    WideNumbers numbers = new WideNumbers(values.length);
    for (int i = 0; i < values.length; i++) {
      numbers.set(i, values[i]);
    }
    return numbers;
  }

  void set(int index, double value) {
    if (value < Double.MIN_NORMAL) {
      set(index, value * 0x1p64, -SUBNORMAL_SHIFT);
    } else {
      set(index, value, 0);
    }
  }

  /** Stores {@code value * 2^exponent}, where the value is zero or a normal double. */
  void set(int index, double value, int exponent) {
    long bits = Double.doubleToRawLongBits(value);
    boolean zero = bits == 0;
    mantissas[index] =
        Double.longBitsToDouble(zero ? 0 : (bits & FRACTION) | ((long) BIAS << FRACTION_BITS));
    exponents[index] = zero ? ZERO_EXPONENT : exponent + (int) (bits >>> FRACTION_BITS) - BIAS;
  }

  /** 2 to a power that is not positive; 0 if that is too small for a normal double. */
  static double scale(int power) {
    return Double.longBitsToDouble((long) Math.max(0, power + BIAS) << FRACTION_BITS);
  }
}
