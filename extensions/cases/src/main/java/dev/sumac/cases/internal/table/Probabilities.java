package dev.sumac.cases.internal.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Prints the doubles from 0.001 to just below 1 as the shortest decimal that reads back the same.
 * Most of a batch's time goes into these. In so narrow a range one multiplication is exact, which
 * makes it much faster than a printer of all doubles.
 */
final class Probabilities {
  private static final int FRACTION_BITS = 52;
  private static final long FRACTION_MASK = (1L << FRACTION_BITS) - 1;
  private static final int EIGHT_DIGITS = 100_000_000;
  private static final long ZEROS = 0x3030_3030_3030_3030L;

  /** 5 to the powers from 16 to 19. */
  private static final long[] FIVES = {
    152587890625L, 762939453125L, 3814697265625L, 19073486328125L
  };

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Probabilities() {}

  /** A power of 2 is left out, since its lower neighbour is nearer than its upper one. */
  static boolean canPrint(double value) {
    return value >= 0.001 && value < 1 && (Double.doubleToRawLongBits(value) & FRACTION_MASK) != 0;
  }

  /** Writes at most 21 bytes, and returns the position after the last that counts. */
  static int print(double value, byte[] bytes, int at) {
    int binaryPlaces = FRACTION_BITS - Math.getExponent(value);
    // The fewest decimal places that tell neighbouring doubles apart; 1233 / 4096 is log10 of 2.
    int places = ((binaryPlaces * 1233) >> 12) + 1;
    long digits = digits(value, binaryPlaces - places, FIVES[places - 16]);

    long upper = digits / EIGHT_DIGITS;
    int first = (int) upper / EIGHT_DIGITS;
    long middle = spread(upper - (long) first * EIGHT_DIGITS);
    long last = spread(digits - upper * EIGHT_DIGITS);
    int end = at + 2 + places;
    LONGS.set(bytes, at, ZEROS);
    bytes[end - 17] = (byte) ('0' + first);
    bytes[at + 1] = '.';
    LONGS.set(bytes, end - 16, middle | ZEROS);
    LONGS.set(bytes, end - 8, last | ZEROS);
    int zeroBits =
        Long.numberOfLeadingZeros(last) + (last == 0 ? Long.numberOfLeadingZeros(middle) : 0);
    return end - zeroBits / Byte.SIZE;
  }

  /**
   * The value times 10 to the number of places, as a whole number. That is a multiple of 10 if one
   * reads back as the value, and otherwise the nearest.
   *
   * @param shift the binary places of the significand times that power of 5
   */
  private static long digits(double value, int shift, long fives) {
    long significand = (Double.doubleToRawLongBits(value) & FRACTION_MASK) | (1L << FRACTION_BITS);
    long low = significand * fives;
    long whole = (Math.multiplyHigh(significand, fives) << (Long.SIZE - shift)) | (low >>> shift);
    long fraction = low & ((1L << shift) - 1);
    // In these units the neighbouring doubles are the power of 5 away.
    long tens = whole / 10 * 10;
    long above = ((whole - tens) << shift) + fraction;
    long below = (10L << shift) - above;
    long nearest = whole + ((fraction + (1L << (shift - 1)) - 1 + (whole & 1)) >>> shift);
    return 2 * above < fives ? tens : 2 * below < fives ? tens + 10 : nearest;
  }

  /**
   * The eight digits of a number, a byte each, the first lowest. All groups are halved at once, and
   * each product with a shift is a division by 10,000, 100 or 10.
   */
  private static long spread(long number) {
    long upper = (number * 109_951_163) >>> 40;
    long fours = upper | ((number - 10_000 * upper) << 32);
    long hundreds = ((fours * 10_486) >>> 20) & 0x0000_007F_0000_007FL;
    long twos = hundreds | ((fours - 100 * hundreds) << 16);
    long tens = ((twos * 103) >>> 10) & 0x000F_000F_000F_000FL;
    return tens | ((twos - 10 * tens) << 8);
  }
}
