package dev.sumac.format;

/** The order in which the writer of a UAI file listed the entries of each table. */
public enum UaiOrder {
  /** The format's own: the last variable of the scope varies fastest, the first slowest. */
  STANDARD,
  /** aGrUM's: the child (last in the scope) varies fastest, then the first parent, and so on. */
  AGRUM,
  /** pgmpy's: the first variable of the scope varies fastest, the last slowest. */
  PGMPY
}
