package dev.sumac.format.internal.write;

import dev.sumac.format.internal.text.Decimals;
import java.io.IOException;
import java.io.Writer;

/** Text on its way to a file. Numbers are written so that they read back to the same bits. */
public final class TextOutput {
  private static final int BUFFER = 1 << 14;

  /** A decimal of this many places is read back by one exact division. */
  private static final int SHORT_PLACES = 15;

  private static final double SHORT_SCALE = 1e15;

  /** Seventeen significant digits identify any double. */
  private static final long SEVENTEEN_DIGITS = 10_000_000_000_000_000L;

  private final Writer out;
  private final char[] buffer = new char[BUFFER];
  private int size;

  public TextOutput(Writer out) {
    this.out = out;
  }

  public TextOutput text(String text) throws IOException {
    if (text.length() > BUFFER - size) {
      flush();
      out.write(text);
    } else {
      text.getChars(0, text.length(), buffer, size);
      size += text.length();
    }
    return this;
  }

  public TextOutput count(int count) throws IOException {
    return text(Integer.toString(count));
  }

  /** Writes entries {@code from} up to {@code from + count} with a separator between them. */
  public TextOutput numbers(double[] values, int from, int count, String separator)
      throws IOException {
    number(values[from]);
    for (int i = from + 1; i < from + count; i++) {
      text(separator).number(values[i]);
    }
    return this;
  }

  /** {@link Double#toString} is slow before Java 19, so probabilities take two shorter ways. */
  public void number(double value) throws IOException {
    if (value == 0 || value == 1) {
      text(value == 0 ? "0.0" : "1.0");
    } else if (value > 1 || value < 1e-8) {
      text(Double.toString(value));
    } else {
      long digits = (long) (value * SHORT_SCALE + 0.5);
      if (digits / SHORT_SCALE == value) {
        fraction(digits, SHORT_PLACES);
        return;
      }
      int places = SHORT_PLACES + 1;
      do {
        digits = round(value, ++places);
      } while (digits < SEVENTEEN_DIGITS);
      fraction(digits, places);
    }
  }

  /** The whole number nearest to a value times a power of ten, from an exact 128-bit product. */
  private static long round(double value, int places) {
    long significand = Decimals.significand(value);
    long high = Math.multiplyHigh(significand, Decimals.powerOfFive(places));
    long low = significand * Decimals.powerOfFive(places);
    int shift = 51 - Math.getExponent(value) - places;
    long twice = (high << (Long.SIZE - shift)) | (low >>> shift);
    return (twice + 1) >> 1;
  }

  private void fraction(long digits, int places) throws IOException {
    if (places + 2 > BUFFER - size) {
      flush();
    }
    buffer[size++] = '0';
    buffer[size++] = '.';
    // In two ints, since dividing a long is a call until the method is fully compiled.
    int high = (int) (digits / 1_000_000_000);
    int rest = (int) (digits % 1_000_000_000);
    for (int i = 1; i <= places; i++) {
      buffer[size + places - i] = (char) ('0' + rest % 10);
      rest = i == 9 ? high : rest / 10;
    }
    size += places;
    while (buffer[size - 1] == '0') {
      size--;
    }
  }

  public void flush() throws IOException {
    out.write(buffer, 0, size);
    size = 0;
  }
}
