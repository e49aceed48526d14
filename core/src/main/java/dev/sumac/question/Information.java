package dev.sumac.question;

import dev.sumac.core.Evaluator;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.question.Explanation.NextTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The mutual information of every variable X with one variable T: the mean, over T's states t, of
 * the divergence of Pr(X | t, e) from Pr(X | e). That takes all marginals under e, and again for
 * each possible t but the likeliest, whose share is what the others leave.
 */
final class Information {
  private static final double LN_2 = Math.log(2);

  private final Evaluator evaluator;
  private final Conditions conditions;
  private final Variable target;
  private final Network network;
  private final List<Variable> candidates;

  /** Pr(x | e), at the offset of each state x. */
  private final double[] overall;

  /** By candidate: the sum so far. */
  private final double[] nats;

  /** The evaluator must start with the evidence, which is possible. */
  Information(Evaluator evaluator, Conditions conditions, Variable target) {
    this.evaluator = evaluator;
    this.conditions = conditions;
    this.target = target;
    network = evaluator.model().network();
    candidates = new ArrayList<>(evaluator.model().targets().size());
    for (Variable variable : evaluator.model().targets()) {
      if (conditions.state(variable) == Evaluator.UNOBSERVED
          && variable.index() != target.index()) {
        candidates.add(variable);
      }
    }
    nats = new double[candidates.size()];
    overall = new double[network.stateCount()];
    evaluator.marginals(overall);
  }

  List<NextTest> rank() {
    int likeliest = 0;
    for (int t = 1; t < target.size(); t++) {
      likeliest = posterior(t) > posterior(likeliest) ? t : likeliest;
    }
    double[] joints = new double[overall.length];
    double[] left = overall.clone();
    for (int t = 0; t < target.size(); t++) {
      double share = posterior(t);
      if (t != likeliest && share > 0) {
        // All evidence anew: for all marginals, whole passes beat redoing what one change touches.
        conditions.applyTo(evaluator);
        conditions.narrow(evaluator, target, t);
        evaluator.marginals(joints);
        for (int x = 0; x < joints.length; x++) {
          joints[x] *= share;
          left[x] -= joints[x];
        }
        add(joints, share);
      }
    }
    add(left, posterior(likeliest));
    return sorted();
  }

  private double posterior(int state) {
    return overall[network.stateOffset(target.index()) + state];
  }

  /** Adds the terms of one state t, from Pr(x, t | e) for every x, and Pr(t | e). */
  private void add(double[] joints, double share) {
    for (int c = 0; c < nats.length; c++) {
      int v = candidates.get(c).index();
      for (int x = network.stateOffset(v); x < network.stateOffset(v + 1); x++) {
        double apart = share * overall[x];
        // A term that underflows is negligible, and one below zero is rounding.
        if (joints[x] > 0 && apart >= Double.MIN_NORMAL) {
          nats[c] += joints[x] * Math.log(joints[x] / apart);
        }
      }
    }
  }

  private List<NextTest> sorted() {
    List<NextTest> tests = new ArrayList<>(nats.length);
    for (int c = 0; c < nats.length; c++) {
      tests.add(new NextTest(candidates.get(c).name(), Math.max(0, nats[c] / LN_2)));
    }
    tests.sort((a, b) -> Double.compare(b.bits(), a.bits()));
    return Collections.unmodifiableList(tests);
  }
}
