package dev.sumac.internal.stored;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads what {@link ByteWriter} wrote, once its checksum has been found right. */
final class ByteReader {
  /** A bulk copy has a set-up cost that a short array does not repay while the JVM is cold. */
  private static final int LEAST_BULK = 16;

  private final byte[] bytes;
  private final List<int[]> tables = new ArrayList<>();
  private int at;
  private int end;

  ByteReader(byte[] bytes) {
    this.bytes = bytes;
    end = bytes.length;
  }

  int getInt() {
    int i = at;
    at += Integer.BYTES;
    return (bytes[i] & 0xff)
        | (bytes[i + 1] & 0xff) << 8
        | (bytes[i + 2] & 0xff) << 16
        | bytes[i + 3] << 24;
  }

  boolean getFlag() {
    return getInt() != 0;
  }

  int[] getInts() {
    int[] values = new int[getInt()];
    if (values.length >= LEAST_BULK) {
      take(Integer.BYTES * values.length).asIntBuffer().get(values);
    } else {
      for (int i = 0; i < values.length; i++) {
        values[i] = getInt();
      }
    }
    return values;
  }

  double[] getDoubles() {
    double[] values = new double[getInt()];
    take(Double.BYTES * values.length).asDoubleBuffer().get(values);
    return values;
  }

  String getText() {
    char[] text = new char[getInt()];
    for (int i = 0; i < text.length; i++, at += Character.BYTES) {
      text[i] = (char) ((bytes[at] & 0xff) | bytes[at + 1] << 8);
    }
    return new String(text);
  }

  int[] getTable() {
    int number = getInt();
    if (number == tables.size()) {
      tables.add(getInts());
    }
    return tables.get(number);
  }

  /** Takes all that is left, and gives a reader for each section by its tag. */
  Map<String, ByteReader> getSections() {
    Map<String, ByteReader> sections = new HashMap<>();
    while (at < end) {
      ByteReader section = new ByteReader(bytes);
      sections.put(getText(), section);
      int length = getInt();
      section.at = at;
      section.tables.addAll(tables);
      at += length;
      section.end = at;
    }
    return sections;
  }

  private ByteBuffer take(int length) {
    at += length;
    return ByteBuffer.wrap(bytes, at - length, length).order(ByteOrder.LITTLE_ENDIAN);
  }
}
