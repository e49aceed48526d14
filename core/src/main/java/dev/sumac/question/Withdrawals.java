package dev.sumac.question;

import static dev.sumac.core.Evaluator.UNOBSERVED;

import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.question.Explanation.Finding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * What each finding adds to the others, and what it says alone. Pr(e) is linear in one variable's
 * indicators, so one pair of passes gives Pr(e) with any single finding withdrawn or added. The
 * evaluator must start with the evidence.
 */
final class Withdrawals {
  /** A sum this far below the largest derivative may have lost digits, and gets its own pass. */
  private static final double LEAST_TRUSTED = 1e-10;

  private final Evaluator evaluator;
  private final Conditions conditions;
  private final Network network;
  private final List<Variable> findings;
  private final double[] derivatives;

  Withdrawals(Evaluator evaluator, Conditions conditions) {
    this.evaluator = evaluator;
    this.conditions = conditions;
    network = evaluator.model().network();
    findings = conditions.findings();
    derivatives = new double[network.stateCount()];
  }

  List<Finding> rank(Variable target, int state, double probability) {
    double[] evidence = log10OfEach(false);
    double[] retracted = new double[target.size()];
    evaluator.retraction(target.index(), retracted);
    conditions.narrow(evaluator, target, state);
    double[] withTarget = log10OfEach(false);
    List<Finding> ranked = new ArrayList<>();
    for (int f = 0; f < evidence.length; f++) {
      Variable variable = findings.get(f);
      double without =
          variable.equals(target)
              ? retracted[state]
              : Math.min(1, Math.pow(10, withTarget[f] - evidence[f]));
      ranked.add(new Finding(variable.name(), without));
    }
    ranked.sort(Comparator.comparingDouble(finding -> -Math.abs(finding.without() - probability)));
    return List.copyOf(ranked);
  }

  double conflict() {
    if (findings.size() < 2) {
      return 0;
    }
    double together = evaluator.log10Evidence();
    evaluator.setEvidence(Evidence.none());
    // Not 0 in a Markov network, or where findings were compiled in.
    double background = evaluator.log10Evidence();
    double apart = 0;
    for (double alone : log10OfEach(true)) {
      apart += alone - background;
    }
    return apart - (together - background);
  }

  /** log10 of the evaluator's Pr(e) with each finding in turn added to it, or withdrawn from it. */
  private double[] log10OfEach(boolean added) {
    double[] log10 = new double[findings.size()];
    Arrays.setAll(log10, f -> fromDerivatives(findings.get(f), added));
    // These passes come last, since each outdates the derivatives.
    for (int f = 0; f < log10.length; f++) {
      if (Double.isNaN(log10[f])) {
        setFinding(findings.get(f), added);
        log10[f] = evaluator.log10Evidence();
        setFinding(findings.get(f), !added);
      }
    }
    return log10;
  }

  /** NaN if the model has no derivatives by this variable, or they are not precise enough. */
  private double fromDerivatives(Variable variable, boolean added) {
    if (!Targets.has(evaluator.model(), variable)) {
      return Double.NaN;
    }
    double log10Scale = evaluator.derivatives(new int[] {variable.index()}, derivatives);
    double[] weights = conditions.weights(variable);
    if (!added) {
      Arrays.fill(weights, 1);
    }
    double heaviest = Arrays.stream(weights).max().orElseThrow();
    double largest = 0;
    double sum = 0;
    for (int s = 0; s < weights.length; s++) {
      double derivative = derivatives[network.stateOffset(variable.index()) + s];
      largest = Math.max(largest, derivative);
      sum += weights[s] / heaviest * derivative;
    }
    return sum >= LEAST_TRUSTED * largest
        ? Math.log10(sum) + Math.log10(heaviest) + log10Scale
        : Double.NaN;
  }

  private void setFinding(Variable variable, boolean present) {
    if (present) {
      conditions.restore(evaluator, variable);
    } else {
      evaluator.observe(variable.index(), UNOBSERVED);
    }
  }
}
