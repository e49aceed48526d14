package dev.sumac.internal.stored;

import dev.sumac.core.TooLargeException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.IdentityHashMap;

/** Writes little-endian values; an array or a text is its length and then its elements. */
final class ByteWriter {
  private static final int MOST_BYTES = Integer.MAX_VALUE - 64;

  private ByteBuffer buffer = allocate(1 << 12);
  private final IdentityHashMap<int[], Integer> tables = new IdentityHashMap<>();

  void putInt(int value) {
    room(Integer.BYTES).putInt(value);
  }

  void putFlag(boolean value) {
    putInt(value ? 1 : 0);
  }

  void putInts(int... values) {
    putInt(values.length);
    room((long) Integer.BYTES * values.length).asIntBuffer().put(values);
    buffer.position(buffer.position() + Integer.BYTES * values.length);
  }

  void putDoubles(double... values) {
    putInt(values.length);
    room((long) Double.BYTES * values.length).asDoubleBuffer().put(values);
    buffer.position(buffer.position() + Double.BYTES * values.length);
  }

  /** UTF-16 units, which unlike UTF-8 keep every Java string exactly. */
  void putText(String text) {
    putInt(text.length());
    room((long) Character.BYTES * text.length()).asCharBuffer().put(text);
    buffer.position(buffer.position() + Character.BYTES * text.length());
  }

  /** An array that may recur: its number, and the first time its contents. */
  void putTable(int[] table) {
    Integer known = tables.putIfAbsent(table, tables.size());
    putInt(known == null ? tables.size() - 1 : known);
    if (known == null) {
      putInts(table);
    }
  }

  /**
   * A section, whose contents a reader can skip. It may refer to the tables before the first
   * section, but the tables that it brings are its own.
   */
  void putSection(String tag, Runnable contents) {
    putText(tag);
    putInt(0);
    int start = buffer.position();
    int shared = tables.size();
    contents.run();
    tables.values().removeIf(number -> number >= shared);
    buffer.putInt(start - Integer.BYTES, buffer.position() - start);
  }

  byte[] toBytes() {
    byte[] bytes = new byte[buffer.position()];
    buffer.get(0, bytes);
    return bytes;
  }

  private ByteBuffer room(long bytes) {
    long needed = buffer.position() + bytes;
    if (needed > MOST_BYTES) {
      throw new TooLargeException(
          "the model's tables pass the 2 GiB that a jar can hold."
              + " Try fewer observable variables or targets");
    }
    if (needed > buffer.capacity()) {
      buffer = allocate((int) Math.min(MOST_BYTES, 2 * needed)).put(buffer.flip());
    }
    return buffer;
  }

  private static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
