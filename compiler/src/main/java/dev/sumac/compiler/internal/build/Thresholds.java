package dev.sumac.compiler.internal.build;

/**
 * When a step becomes a table-sized node. Tests change these to force each form.
 *
 * @param smallStep a step with at most this many products always becomes scalar nodes
 * @param scalarShare a larger one does if folding and sharing leave at most this share of them
 */
public record Thresholds(int smallStep, double scalarShare) {
  /** Measured: a product in a scalar node takes about twice as long as one in a table. */
  public static final Thresholds DEFAULT = new Thresholds(64, 0.5);
}
