package dev.sumac.search;

import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.search.internal.table.LogNetwork;
import dev.sumac.search.internal.wide.Case;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An evaluator as a search sees it: under fixed evidence e, each MAP variable is either free or
 * fixed to a state. A likelihood on a MAP variable keeps its weight when the variable is fixed.
 */
final class CircuitLandscape implements Landscape {
  private final Evaluator evaluator;
  private final Space space;
  private final Allowances allowances;
  private final int[] indices;
  private final int[] offsets;
  private final int[] fixed;
  private final double[] @Nullable [] likelihoods;
  private final double[] derivatives;
  private final int[] maximizers;

  /** For each variable with a likelihood, that likelihood with all states but one at zero. */
  private final double[] @Nullable [] masked;

  private boolean weighted;

  CircuitLandscape(Evaluator evaluator, Space space, Allowances allowances) {
    this.evaluator = evaluator;
    this.space = space;
    this.allowances = allowances;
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

  @Override
  public Space space() {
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

  /** Fixes a variable to a state, or makes it {@link #FREE}. */
  @Override
  public void set(int variable, int state) {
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

  void freeAll() {
    for (int i = 0; i < fixed.length; i++) {
      set(i, FREE);
    }
  }

  @Override
  public double value() {
    return evaluator.log10Evidence();
  }

  /** Writes Pr(x | the fixed states, e) for each state x; false if the condition is impossible. */
  boolean marginal(int variable, double[] out) {
    return evaluator.marginal(indices[variable], out);
  }

  @Override
  public double scoreNeighbours() {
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

  @Override
  public boolean scoresExactly(int variable) {
    return true;
  }

  @Override
  public double score(int variable, int state) {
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

  /** The same bound, without the state. */
  double bound() {
    return evaluator.maximize(indices);
  }

  /** The same problem under the evaluator's evidence, for a search that needs no circuit. */
  LogNetwork asTables(Evidence evidence) {
    Model model = evaluator.model();
    return Case.of(model.network(), evidence.and(model.given())).problem(space.variables());
  }

  /** Writes the MAP variables' part of the most probable explanation. */
  void explain(int[] states) {
    maximize(allowances.declared(), states);
  }

  private double maximize(int[] variables, int[] states) {
    double bound = evaluator.maximize(variables, maximizers);
    for (int i = 0; i < states.length; i++) {
      states[i] = fixed[i] == FREE ? maximizers[indices[i]] : fixed[i];
    }
    return bound;
  }
}
