package dev.sumac.internal;

import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import org.jspecify.annotations.Nullable;

/** Runs generated code on plain doubles, and repeats a query whose result is out of range. */
final class CompiledEvaluator implements Evaluator {
  private enum Done {
    NOTHING,
    UPWARD,
    DOWNWARD
  }

  private final CompiledModel model;
  private final Network network;
  private final int[] offsets;
  private final int firstDerivative;
  private final double[] values;
  private final Findings findings;
  private @Nullable WidePasses widePasses;
  private @Nullable Maximizer maximizer;

  private Done done = Done.NOTHING;
  private boolean outOfRange;

  /** The circuit's value, or its log10 if it is out of range. */
  private double root;

  CompiledEvaluator(CompiledModel model) {
    this.model = model;
    Program program = model.program;
    network = model.network();
    offsets = model.indicatorOffsets;
    firstDerivative = program.firstDerivative();
    values = new double[program.slots()];
    for (int r = 0; r < program.residents().length; r++) {
      values[program.firstResident() + r] = program.constants()[program.residents()[r]];
    }
    findings = new Findings(model, values);
  }

  @Override
  public Model model() {
    return model;
  }

  void clear() {
    done = Done.NOTHING;
    findings.clear();
  }

  @Override
  public void setEvidence(Evidence evidence) {
    done = Done.NOTHING;
    findings.setEvidence(evidence);
  }

  @Override
  public void setStates(int[] states) {
    done = Done.NOTHING;
    findings.setStates(states);
  }

  @Override
  public void observe(int variable, int state) {
    done = Done.NOTHING;
    findings.observe(variable, state);
  }

  @Override
  public void setLikelihood(int variable, double[] weights) {
    done = Done.NOTHING;
    findings.setLikelihood(variable, weights);
  }

  @Override
  public double log10Evidence() {
    upward();
    return (outOfRange ? root : Math.log10(root)) + model.range.log10Scale();
  }

  @Override
  public boolean marginals(double[] out) {
    checkRoom(out, network.stateCount());
    if (!isPossible()) {
      return false;
    }
    downward();
    if (outOfRange) {
      model.marginals.write(wide().joints(), offsets[offsets.length - 1], out);
    } else {
      model.marginals.write(values, firstDerivative, out);
    }
    return true;
  }

  @Override
  public boolean marginal(int variable, double[] out) {
    model.declaration.checkTarget(variable);
    checkRoom(out, size(variable));
    return isPossible() && distribution(variable, true, out, 0);
  }

  @Override
  public boolean retraction(int variable, double[] out) {
    model.declaration.checkTarget(variable);
    model.declaration.checkNotGiven(variable);
    checkRoom(out, size(variable));
    return distribution(variable, false, out, 0);
  }

  @Override
  public double derivatives(int[] variables, double[] out) {
    checkRoom(out, network.stateCount());
    for (int v : variables) {
      model.declaration.checkTarget(v);
      model.declaration.checkNotGiven(v);
    }
    downward();
    if (!outOfRange) {
      for (int v : variables) {
        int shift = network.stateOffset(v) - offsets[v];
        for (int i = offsets[v]; i != offsets[v + 1]; i++) {
          out[i + shift] = values[firstDerivative + i];
        }
      }
      return model.range.log10Scale();
    }
    int power = WideNumbers.ZERO_EXPONENT;
    for (int v : variables) {
      power = Math.max(power, wide().greatestExponent(offsets[v], size(v), false));
    }
    power = power == WideNumbers.ZERO_EXPONENT ? 0 : power;
    for (int v : variables) {
      wide().derivatives(offsets[v], size(v), false, power, out, network.stateOffset(v));
    }
    return power * WideStore.LOG10_OF_2 + model.range.log10Scale();
  }

  @Override
  public double maximize(int[] variables, int[] states) {
    model.declaration.checkLength(states);
    if (maximizer == null) {
      maximizer = Heap.allocate("maximizing", () -> new Maximizer(model, variables));
    }
    return maximizer.maximize(variables, values, findings.floor(), states)
        + model.range.log10Scale();
  }

  private boolean isPossible() {
    upward();
    return root > (outOfRange ? Double.NEGATIVE_INFINITY : 0);
  }

  private void upward() {
    if (done == Done.NOTHING) {
      model.scalar.upward(model.program.constants(), values, 0);
      root = values[firstDerivative - 1];
      outOfRange = !(root >= findings.floor());
      if (outOfRange) {
        root = wide().upward(values);
      }
      done = Done.UPWARD;
    }
  }

  private void downward() {
    upward();
    if (done == Done.UPWARD) {
      if (outOfRange) {
        wide().downward();
      } else {
        model.scalar.downward(model.program.constants(), values, 0);
      }
      done = Done.DOWNWARD;
    }
  }

  /** Writes a variable's derivatives, normalised, unless all are zero. */
  private boolean distribution(int variable, boolean timesIndicator, double[] out, int at) {
    downward();
    int first = offsets[variable];
    int size = size(variable);
    if (outOfRange) {
      int power = wide().greatestExponent(first, size, timesIndicator);
      if (power == WideNumbers.ZERO_EXPONENT) {
        return false;
      }
      wide().derivatives(first, size, timesIndicator, power, out, at);
    } else {
      if (root == 0 && allZero(firstDerivative + first, size)) {
        return false;
      }
      for (int s = 0; s < size; s++) {
        out[at + s] =
            (timesIndicator ? values[first + s] : 1) * values[firstDerivative + first + s];
      }
    }
    double total = 0;
    for (int s = 0; s < size; s++) {
      total += out[at + s];
    }
    for (int s = 0; s < size; s++) {
      out[at + s] /= total;
    }
    return true;
  }

  private boolean allZero(int first, int count) {
    for (int i = first; i < first + count; i++) {
      if (values[i] != 0) {
        return false;
      }
    }
    return true;
  }

  private int size(int variable) {
    return offsets[variable + 1] - offsets[variable];
  }

  private WidePasses wide() {
    if (widePasses == null) {
      widePasses = Heap.allocate("the out-of-range path", () -> new WidePasses(model));
    }
    return widePasses;
  }

  private static void checkRoom(double[] out, int needed) {
    if (out.length < needed) {
      throw new InvalidInputException(
          "the array has room for " + out.length + " values but needs " + needed);
    }
  }
}
