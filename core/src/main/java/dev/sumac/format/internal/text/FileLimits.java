package dev.sumac.format.internal.text;

/** What a network file may hold. Each is far above real use; docs/formats.md states them. */
public final class FileLimits {
  /** Characters in a file, after unzipping. */
  public static final long FILE = 1L << 28;

  /** Entries in one table. */
  public static final int TABLE = 1 << 24;

  /** States of one variable. */
  public static final int STATES = 1 << 16;

  /** States of all variables together. */
  public static final int ALL_STATES = 1 << 22;

  /** Characters in a name, a string or a number. */
  public static final int TOKEN = 1 << 20;

  /** Brackets or XML elements open at once. */
  public static final int NESTING = 200;

  /** Characters that all of a file's XML entities together expand to. */
  public static final int ENTITY_TEXT = 1 << 20;

  private FileLimits() {}
}
