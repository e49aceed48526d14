package dev.sumac.format.internal.text;

import java.util.Arrays;

/** The entries of a table as a file lists them. It grows only as entries really arrive. */
public final class NumberList {
  private static final int FIRST_CAPACITY = 8;

  private double[] values = new double[FIRST_CAPACITY];
  private int size;

  /** For each line that holds entries, the index of its first entry and its line number. */
  private int[] lines = new int[2];

  private int linesUsed;
  private int lastLine;

  /** Takes the next number of the file. */
  public void read(Tokenizer in) {
    add(in.number(), in);
  }

  /** Takes numbers, with or without commas between them, up to a character that it leaves. */
  public void readUpTo(char end, Tokenizer in) {
    for (int c = in.peek(); c != end && c != '}'; c = in.peek()) {
      if (c == ',') {
        in.take();
      } else {
        in.numberRun(this);
      }
    }
  }

  public void add(double value, Tokenizer in) {
    if (size == values.length) {
      grow(in);
    }
    if (in.line() != lastLine) {
      startLine(in.line());
    }
    values[size++] = value;
  }

  private void startLine(int line) {
    if (linesUsed == lines.length) {
      lines = Arrays.copyOf(lines, 2 * linesUsed);
    }
    lines[linesUsed++] = size;
    lines[linesUsed++] = line;
    lastLine = line;
  }

  private void grow(Tokenizer in) {
    if (size >= FileLimits.TABLE) {
      throw in.error("a table is longer than the limit of " + FileLimits.TABLE + " entries");
    }
    in.source().reserve(in.line(), (long) size * SourceFile.BYTES_PER_NUMBER);
    values = Arrays.copyOf(values, 2 * size);
  }

  public int size() {
    return size;
  }

  public double get(int index) {
    return values[index];
  }

  /** The line of an entry. */
  public int line(int index) {
    int low = 0;
    for (int high = linesUsed / 2; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (lines[2 * middle] <= index) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return lines[2 * low + 1];
  }

  public void copy(int from, double[] into, int offset, int count) {
    System.arraycopy(values, from, into, offset, count);
  }

  public double[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
