package dev.sumac.question;

import dev.sumac.core.Evaluator;
import dev.sumac.core.ImpossibleEvidenceException;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.question.Explanation.NextTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The mutual information of every variable X with one variable T. It is the mean, over T's states
 * t, of the divergence of Pr(X | t, e) from Pr(X | e), so it needs all marginals once for each t.
 */
final class Information {
  private static final double LN_2 = Math.log(2);

  private Information() {}

  static List<NextTest> rank(Evaluator evaluator, Conditions conditions, Variable target) {
    Network network = evaluator.model().network();
    double[][] marginals = new double[target.size()][network.stateCount()];
    double[] log10Joints = new double[target.size()];
    for (int t = 0; t < target.size(); t++) {
      // All evidence anew: for all marginals, whole passes beat redoing what one change touches.
      conditions.applyTo(evaluator);
      conditions.narrow(evaluator, target, t);
      evaluator.marginals(marginals[t]);
      log10Joints[t] = evaluator.log10Evidence();
    }
    double[] posterior = normalized(log10Joints);
    List<NextTest> tests = new ArrayList<>();
    for (Variable variable : evaluator.model().targets()) {
      if (conditions.state(variable) == Evaluator.UNOBSERVED && !variable.equals(target)) {
        int first = network.stateOffset(variable.index());
        tests.add(
            new NextTest(variable.name(), bits(posterior, marginals, first, variable.size())));
      }
    }
    tests.sort((a, b) -> Double.compare(b.bits(), a.bits()));
    return Collections.unmodifiableList(tests);
  }

  private static double[] normalized(double[] log10Weights) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (double log10 : log10Weights) {
      greatest = Math.max(greatest, log10);
    }
    if (greatest == Double.NEGATIVE_INFINITY) {
      throw new ImpossibleEvidenceException();
    }
    double[] shares = new double[log10Weights.length];
    double total = 0;
    for (int t = 0; t < shares.length; t++) {
      shares[t] = Math.pow(10, log10Weights[t] - greatest);
      total += shares[t];
    }
    for (int t = 0; t < shares.length; t++) {
      shares[t] /= total;
    }
    return shares;
  }

  private static double bits(double[] posterior, double[][] marginals, int first, int states) {
    double nats = 0;
    for (int x = first; x < first + states; x++) {
      double overall = 0;
      for (int t = 0; t < posterior.length; t++) {
        overall += posterior[t] * marginals[t][x];
      }
      for (int t = 0; t < posterior.length; t++) {
        double joint = posterior[t] * marginals[t][x];
        // A smaller term is negligible, and its quotient could overflow.
        if (joint >= Double.MIN_NORMAL) {
          nats += joint * Math.log(marginals[t][x] / overall);
        }
      }
    }
    return Math.max(0, nats / LN_2);
  }
}
