package dev.sumac.search;

import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An evaluator as a search sees it: under fixed evidence e, each MAP variable is either free or
 * fixed to a state. A likelihood on a MAP variable keeps its weight when the variable is fixed.
 */
final class Problem {
  static final int FREE = Evaluator.UNOBSERVED;

  private final Evaluator evaluator;
  private final Space space;
  private final Declarations declarations;
  private final int[] indices;
  private final int[] offsets;
  private final int[] fixed;
  private final double[] @Nullable [] likelihoods;
  private final double[] derivatives;
  private final int[] maximizers;

  /** For each variable with a likelihood, that likelihood with all states but one at zero. */
  private final double[] @Nullable [] masked;

  private boolean weighted;

  Problem(Evaluator evaluator, Space space, Declarations declarations) {
    this.evaluator = evaluator;
    this.space = space;
    this.declarations = declarations;
    Network network = evaluator.model().network();
    int dimensions = space.dimensions();
    indices = new int[dimensions];
    offsets = new int[dimensions];
    for (int i = 0; i < dimensions; i++) {
      indices[i] = space.variables().get(i).index();
      offsets[i] = network.stateOffset(indices[i]);
    }
    fixed = new int[dimensions];
    likelihoods = new double[dimensions][];
    masked = new double[dimensions][];
    derivatives = new double[network.stateCount()];
    maximizers = new int[network.variables().size()];
  }

  Space space() {
    return space;
  }

  /** Begins a case. The evaluator already holds its evidence, of which this has the likelihoods. */
  void start(Evidence evidence) {
    Arrays.fill(fixed, FREE);
    weighted = false;
    for (int i = 0; i < indices.length; i++) {
      double[] weights = evidence.likelihood(space.variables().get(i).name()).orElse(null);
      likelihoods[i] = weights;
      masked[i] = weights == null ? null : new double[weights.length];
      weighted |= weights != null;
    }
  }

  /** Fixes a variable to a state, or frees it. */
  void set(int variable, int state) {
    if (fixed[variable] == state) {
      return;
    }
    fixed[variable] = state;
    double[] weights = likelihoods[variable];
    double[] mask = masked[variable];
    if (weights == null || mask == null) {
      evaluator.observe(indices[variable], state);
    } else if (state == FREE) {
      evaluator.setLikelihood(indices[variable], weights);
    } else {
      Arrays.fill(mask, 0);
      mask[state] = weights[state];
      evaluator.setLikelihood(indices[variable], mask);
    }
  }

  void setAll(int[] states) {
    for (int i = 0; i < states.length; i++) {
      set(i, states[i]);
    }
  }

  void freeAll() {
    for (int i = 0; i < fixed.length; i++) {
      set(i, FREE);
    }
  }

  /** log10 Pr(the fixed states, e). */
  double value() {
    return evaluator.log10Evidence();
  }

  /** Fixes all variables, and returns log10 Pr(states, e). */
  double valueOf(int[] states) {
    setAll(states);
    return value();
  }

  /** Writes Pr(x | the fixed states, e) for each state x; false if the condition is impossible. */
  boolean marginal(int variable, double[] out) {
    return evaluator.marginal(indices[variable], out);
  }

  /**
   * With all variables fixed, computes every {@link #score} in one evaluation.
   *
   * @return log10 of the scale of the scores
   */
  double scoreNeighbours() {
    double scale = evaluator.derivatives(indices, derivatives);
    if (weighted) {
      for (int i = 0; i < indices.length; i++) {
        double[] weights = likelihoods[i];
        for (int x = 0; weights != null && x < weights.length; x++) {
          derivatives[offsets[i] + x] *= weights[x];
        }
      }
    }
    return scale;
  }

  /** Pr(s, e), scaled, where s is the state last scored with this one change. */
  double score(int variable, int state) {
    return derivatives[offsets[variable] + state];
  }

  /**
   * An upper bound on log10 Pr(s, e) over the joint states s that agree with the fixed ones.
   *
   * @param guess receives such a state, the best if the bound is exact, unless all are impossible
   */
  double bound(int[] guess) {
    return maximize(indices, guess);
  }

  /** Writes the MAP variables' part of the most probable explanation. */
  void explain(int[] states) {
    maximize(declarations.declared(), states);
  }

  private double maximize(int[] variables, int[] states) {
    double bound = evaluator.maximize(variables, maximizers);
    for (int i = 0; i < states.length; i++) {
      states[i] = fixed[i] == FREE ? maximizers[indices[i]] : fixed[i];
    }
    return bound;
  }
}
