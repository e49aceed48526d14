package dev.sumac.format;

/** What a network file may hold. Each is far above real use; docs/formats.md states them. */
final class Limits {
  /** Characters in a file, after unzipping. */
  static final long FILE = 1L << 28;

  /** Entries in one table. */
  static final int TABLE = 1 << 24;

  /** States of one variable. */
  static final int STATES = 1 << 16;

  /** States of all variables together. */
  static final int ALL_STATES = 1 << 22;

  /** Characters in a name, a string or a number. */
  static final int TOKEN = 1 << 20;

  /** Brackets or XML elements open at once. */
  static final int NESTING = 200;

  /** Characters that all of a file's XML entities together expand to. */
  static final int ENTITY_TEXT = 1 << 20;

  private Limits() {}
}
