package dev.sumac.internal.engine;

import dev.sumac.internal.program.Program;
import java.util.Arrays;
import java.util.List;

/** Both passes with an exponent per value: the path for results that are out of range. */
final class WidePasses {
  /** What all of a model's evaluators share. */
  record Plan(List<InstructionWalker> upward, List<InstructionWalker> downward) {
    static Plan of(Program program) {
      return new Plan(
          program.upwardInstructions().stream().map(InstructionWalker::of).toList(),
          program.downward().stream().map(InstructionWalker::of).toList());
    }
  }

  private final Plan plan;
  private final WideStore store;
  private final int indicators;
  private final double[] joints;
  private final int firstDerivative;
  private int rootExponent;

  WidePasses(CompiledModel model) {
    Program program = model.program;
    plan = model.widePlan.get();
    store = new WideStore(program, model.wideConstants.get(), program.slots());
    indicators = program.indicators();
    firstDerivative = program.firstDerivative();
    joints = new double[2 * indicators];
    Arrays.fill(joints, 1);
  }

  /** Returns log10 of the circuit's value. */
  double upward(double[] values) {
    for (int i = 0; i < indicators; i++) {
      store.set(i, values[i]);
    }
    run(plan.upward);
    rootExponent = store.exponent(firstDerivative - 1);
    return store.log10(firstDerivative - 1);
  }

  void downward() {
    run(plan.downward);
  }

  private void run(List<InstructionWalker> walks) {
    for (int i = 0; i < walks.size(); i++) {
      walks.get(i).run(store);
    }
  }

  /**
   * A 1 for each indicator, then each indicator times its derivative, all divided by one power of 2
   * near Pr(e).
   */
  double[] joints() {
    for (int i = 0; i < indicators; i++) {
      joints[indicators + i] = store.scaled(slot(i, true), rootExponent);
    }
    return joints;
  }

  /** The greatest exponent among the derivatives by a run of indicators. */
  int greatestExponent(int first, int count, boolean timesIndicator) {
    int greatest = WideNumbers.ZERO_EXPONENT;
    for (int i = first; i < first + count; i++) {
      greatest = Math.max(greatest, store.exponent(slot(i, timesIndicator)));
    }
    return greatest;
  }

  /** Writes the derivatives by a run of indicators, divided by 2 to a power. */
  void derivatives(int first, int count, boolean timesIndicator, int power, double[] out, int at) {
    for (int s = 0; s < count; s++) {
      out[at + s] = store.scaled(slot(first + s, timesIndicator), power);
    }
  }

  private int slot(int indicator, boolean timesIndicator) {
    if (!timesIndicator) {
      return firstDerivative + indicator;
    }
    store.multiply(store.spare, indicator, firstDerivative + indicator);
    return store.spare;
  }
}
