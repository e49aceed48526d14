package dev.sumac.compiler.internal.circuit;

import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Axis.Side;
import java.util.Arrays;
import java.util.List;

/** Evaluates and differentiates a circuit in the plainest way. */
public final class CircuitWalker {
  private interface Visitor {
    void product(int node, int left, int right);
  }

  private final Circuit circuit;
  private final double[] values;
  private final double[] derivatives;

  /** Makes room for a value and a derivative per node. */
  public CircuitWalker(Circuit circuit) {
    this.circuit = circuit;
    values = new double[circuit.nodes()];
    derivatives = new double[circuit.nodes()];
  }

  /** The value of the root. */
  public double upward(double[] indicators) {
    return upward(indicators, (node, left, right) -> values[node] += value(left) * value(right));
  }

  /** The value of the root when every sum is a maximum. */
  public double maximum(double[] indicators) {
    return upward(
        indicators,
        (node, left, right) -> values[node] = Math.max(values[node], value(left) * value(right)));
  }

  private double upward(double[] indicators, Visitor visitor) {
    Arrays.fill(values, 0);
    System.arraycopy(indicators, 0, values, 0, indicators.length);
    for (Circuit.Step step : circuit.steps()) {
      visit(step, visitor);
    }
    return values[values.length - 1];
  }

  /** The derivative of the root by each node, the indicators first, after an upward pass. */
  public double[] downward() {
    Arrays.fill(derivatives, 0);
    derivatives[derivatives.length - 1] = 1;
    List<Circuit.Step> steps = circuit.steps();
    for (int s = steps.size() - 1; s >= 0; s--) {
      visit(steps.get(s), this::passDown);
    }
    return derivatives;
  }

  private void passDown(int node, int left, int right) {
    if (left >= 0) {
      derivatives[left] += derivatives[node] * value(right);
    }
    if (right >= 0) {
      derivatives[right] += derivatives[node] * value(left);
    }
  }

  private double value(int operand) {
    return operand < 0 ? circuit.constants()[~operand] : values[operand];
  }

  private static void visit(Circuit.Step step, Visitor visitor) {
    if (step instanceof Circuit.Scalars scalars) {
      for (int i = 0; i < step.size(); i++) {
        for (int t = scalars.starts()[i]; t < scalars.starts()[i + 1]; t++) {
          visitor.product(step.first() + i, scalars.left()[t], scalars.right()[t]);
        }
      }
    } else if (step instanceof Circuit.Table table) {
      int[] leftRows = Axis.offsets(table.kept(), Side.LEFT);
      int[] rightRows = Axis.offsets(table.kept(), Side.RIGHT);
      int[] terms = Axis.offsets(table.summed(), Side.LEFT, Side.RIGHT);
      // Constants are numbered downwards.
      int direction = table.left() < 0 ? -1 : 1;
      for (int i = 0; i < leftRows.length; i++) {
        for (int t = 0; t < terms.length; t += 2) {
          visitor.product(
              step.first() + i,
              table.left() + direction * (leftRows[i] + terms[t]),
              table.right() + rightRows[i] + terms[t + 1]);
        }
      }
    }
  }
}
