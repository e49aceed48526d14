package dev.sumac.compiler;

/** The size of a compiled circuit. Only Sumac implements this interface; methods may be added. */
public interface Statistics {
  /** log2 of the most joint states that one step involves, less 1: the width, if all are binary. */
  double width();

  /** Whether there are maximized variables and all come last, so that their bound is exact. */
  boolean constrained();

  /** The values that an upward pass computes; a table-sized node counts once per cell. */
  long nodes();

  /** The multiply-adds of an upward pass. */
  long upwardOperations();

  /** The multiply-adds of an upward and a downward pass. */
  long operations();

  /** The predicted bytes to finish compiling and run one evaluator, out-of-range path included. */
  long memoryBytes();
}
