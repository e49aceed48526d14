package dev.sumac.internal.engine;

import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.support.Lazy;
import dev.sumac.internal.system.Heap;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs generated code on plain doubles, and repeats a query whose result is out of range. */
final class CompiledEvaluator implements Evaluator {
  private enum Done {
    NOTHING,
    UPWARD,
    DOWNWARD
  }

  /** With more findings changed than this, whole passes beat redoing what they touch. */
  private static final int FEW_CHANGES = 2;

  private final CompiledModel model;
  private final Network network;
  private final int[] offsets;
  private final int firstDerivative;
  private final double[] values;
  private final int[] asked = new int[1];
  private final Findings findings;
  private @Nullable WidePasses widePasses;
  private @Nullable Maximizer maximizer;

  private final Lazy<Optional<IncrementalPasses>> incrementalPasses;

  private Done done = Done.NOTHING;
  private boolean outOfRange;

  /** How many findings have changed since the last upward pass, counted to just past a few. */
  private int changes = FEW_CHANGES + 1;

  /** The passes that have the present results, unless the whole ones ran. */
  private @Nullable IncrementalPasses incremental;

  /** The circuit's value, or its log10 if it is out of range. */
  private double root;

  CompiledEvaluator(CompiledModel model) {
    this.model = model;
    Program program = model.program;
    network = model.network();
    offsets = model.indicatorOffsets;
    firstDerivative = program.firstDerivative();
    values = program.newSlots(program.slots());
    incrementalPasses = new Lazy<>(model::newIncrementalPasses);
    findings = new Findings(model, values);
  }

  @Override
  public Model model() {
    return model;
  }

  void clear() {
    change(FEW_CHANGES + 1);
    findings.clear();
  }

  @Override
  public void setEvidence(Evidence evidence) {
    change(FEW_CHANGES + 1);
    findings.setEvidence(evidence);
  }

  @Override
  public void setStates(int[] states) {
    change(FEW_CHANGES + 1);
    findings.setStates(states);
  }

  @Override
  public void observe(int variable, int state) {
    change(1);
    findings.observe(variable, state);
  }

  @Override
  public void setLikelihood(int variable, double[] weights) {
    change(1);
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
    downward(model.targetIndices);
    if (outOfRange) {
      model.marginals.write(wide().joints(), offsets[offsets.length - 1], out);
    } else {
      model.marginals.write(results(), firstDerivative, out);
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
    downward(variables);
    if (!outOfRange) {
      double[] results = results();
      for (int v : variables) {
        int shift = network.stateOffset(v) - offsets[v];
        for (int i = offsets[v]; i != offsets[v + 1]; i++) {
          out[i + shift] = results[firstDerivative + i];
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

  private void change(int count) {
    done = Done.NOTHING;
    changes = Math.min(changes + count, FEW_CHANGES + 1);
  }

  /** The slots that hold the root and the derivatives. */
  private double[] results() {
    return incremental == null ? values : incremental.values;
  }

  private boolean isPossible() {
    upward();
    return root > (outOfRange ? Double.NEGATIVE_INFINITY : 0);
  }

  private void upward() {
    if (done == Done.NOTHING) {
      incremental = changes <= FEW_CHANGES ? incrementalPasses.get().orElse(null) : null;
      changes = 0;
      if (incremental != null) {
        incremental.upward(values);
      } else {
        model.scalar.upward(model.program.constants(), values, 0);
      }
      root = results()[firstDerivative - 1];
      outOfRange = !(root >= findings.floor());
      if (outOfRange) {
        root = wide().upward(values);
      }
      done = Done.UPWARD;
    }
  }

  /** Computes the derivatives by at least these variables. */
  private void downward(int[] variables) {
    upward();
    if (incremental != null && !outOfRange) {
      for (int variable : variables) {
        incremental.downward(variable);
      }
    } else if (done == Done.UPWARD) {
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
    asked[0] = variable;
    downward(asked);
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
            (timesIndicator ? values[first + s] : 1) * results()[firstDerivative + first + s];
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
      if (results()[i] != 0) {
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
