package dev.sumac.internal.passes;

import dev.sumac.internal.kernels.Tiers;

/** Runs each pass from end to end, which is the fastest way to answer a new case. */
public final class WholePasses extends PlainPasses {
  private final Tiers tiers;
  private boolean differentiated;

  WholePasses(LinkedProgram linked) {
    super(linked, linked.program().slots());
    tiers = linked.whole;
  }

  @Override
  void evaluate() {
    tiers.count(linked.upwardOperations);
    tiers.code().upward(values, 0);
    differentiated = false;
  }

  @Override
  void differentiate(int[] variables) {
    downward();
  }

  @Override
  void differentiate(int variable) {
    downward();
  }

  /** The pass overwrites values that it reads, so it can run only once after an upward pass. */
  private void downward() {
    if (!differentiated) {
      tiers.code().downward(values, 0);
      differentiated = true;
    }
  }
}
