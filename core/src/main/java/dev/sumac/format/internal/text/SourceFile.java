package dev.sumac.format.internal.text;

import dev.sumac.core.InvalidInputException;
import dev.sumac.core.TooLargeException;

/** The file being read: puts its name and a line on every message, and counts its memory. */
public final class SourceFile {
  /** A number is held by the reader, by the table laid out from it, and by the network. */
  public static final int BYTES_PER_NUMBER = 3 * Double.BYTES;

  /** A string, with its places in a list and a hash map. */
  public static final int BYTES_PER_NAME = 128;

  private static final int SHOWN_LENGTH = 60;

  private final String name;
  private final ReadSettings settings;
  private final long heap = Runtime.getRuntime().maxMemory();
  private long reserved;

  public SourceFile(String name, ReadSettings settings) {
    this.name = name;
    this.settings = settings;
  }

  public String name() {
    return name;
  }

  public ReadSettings settings() {
    return settings;
  }

  public InvalidInputException error(int line, String cause) {
    return new InvalidInputException(locate(line, cause));
  }

  /** Refuses a valid file that holds something other than a plain discrete network. */
  public InvalidInputException unsupported(int line, String node, String what) {
    return error(
        line,
        "node "
            + quote(node)
            + " "
            + what
            + "; only discrete chance nodes with tables can be read");
  }

  public InvalidInputException influenceDiagram(int line, String node, String kind) {
    return unsupported(line, node, "is a " + kind + " node of an influence diagram");
  }

  public void warn(int line, String message) {
    settings.warn(locate(line, message));
  }

  public void notice(int line, String message) {
    settings.notice(locate(line, message));
  }

  /** Counts memory about to be allocated, so that a file is refused before it fills the heap. */
  public void reserve(int line, long bytes) {
    reserved += bytes;
    if (reserved > heap / 4 * 3) {
      throw new TooLargeException(
          locate(line, "the network needs more than the heap of " + (heap >> 20) + " MB allows")
              + "; give Java more with -Xmx");
    }
  }

  private String locate(int line, String message) {
    return name + ":" + line + ": " + message;
  }

  /** Text from a file, made safe to show on one line. */
  public static String quote(String text) {
    StringBuilder shown = new StringBuilder("'");
    for (int i = 0; i < Math.min(text.length(), SHOWN_LENGTH); i++) {
      shown.append(Character.isISOControl(text.charAt(i)) ? '?' : text.charAt(i));
    }
    return shown.append(text.length() > SHOWN_LENGTH ? "...'" : "'").toString();
  }
}
