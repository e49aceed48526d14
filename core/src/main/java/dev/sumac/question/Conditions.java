package dev.sumac.question;

import static dev.sumac.core.Evaluator.UNOBSERVED;

import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.internal.engine.CompiledEvaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The evidence of a question by variable index, so that one variable's finding can be narrowed and
 * put back while the others stay. Immutable.
 */
final class Conditions {
  private final Network network;

  /** By variable: the state that was observed or compiled in, or UNOBSERVED. */
  private final int[] states;

  private final double[] @Nullable [] likelihoods;
  private final boolean[] given;

  Conditions(Model model, Evidence evidence) {
    network = model.network();
    states = new int[network.variables().size()];
    likelihoods = new double[states.length][];
    given = new boolean[states.length];
    Arrays.fill(states, UNOBSERVED);
    model.given().states().forEach((name, state) -> given[record(name, state)] = true);
    evidence.states().forEach(this::record);
    for (String name : evidence.likelihoodVariables()) {
      likelihoods[network.variable(name).index()] = evidence.likelihood(name).orElseThrow();
    }
  }

  private int record(String name, String state) {
    Variable variable = network.variable(name);
    states[variable.index()] = variable.stateIndex(state);
    return variable.index();
  }

  /** Replaces an evaluator's evidence by this. */
  void applyTo(Evaluator evaluator) {
    evaluator.setStates(states);
    for (int v = 0; v < states.length; v++) {
      double[] likelihood = likelihoods[v];
      if (likelihood != null) {
        evaluator.setLikelihood(v, likelihood);
      }
    }
  }

  /** The state that a variable is known to be in, or UNOBSERVED. */
  int state(Variable variable) {
    return states[variable.index()];
  }

  /** Whether the variable's state was compiled in. */
  boolean isGiven(Variable variable) {
    return given[variable.index()];
  }

  /** The variables whose findings can be withdrawn, in the network's order. */
  List<Variable> findings() {
    List<Variable> findings = new ArrayList<>();
    for (int v = 0; v < states.length; v++) {
      if (!given[v] && (states[v] != UNOBSERVED || likelihoods[v] != null)) {
        findings.add(network.variable(v));
      }
    }
    return findings;
  }

  /** A new array of the weight that the evidence gives to each state of a variable. */
  double[] weights(Variable variable) {
    double[] likelihood = likelihoods[variable.index()];
    if (likelihood != null) {
      return likelihood.clone();
    }
    double[] weights = new double[variable.size()];
    if (state(variable) == UNOBSERVED) {
      Arrays.fill(weights, 1);
    } else {
      weights[state(variable)] = 1;
    }
    return weights;
  }

  /** Narrows a target to one state, which keeps the weight that the evidence gives it. */
  void narrow(Evaluator evaluator, Variable variable, int state) {
    double[] weights = new double[variable.size()];
    weights[state] = weights(variable)[state];
    suppose(evaluator, variable, weights);
  }

  /** Narrows a target to all its states but one. */
  void exclude(Evaluator evaluator, Variable variable, int state) {
    double[] weights = weights(variable);
    weights[state] = 0;
    suppose(evaluator, variable, weights);
  }

  /** Gives a target these weights, even if the model does not let a caller observe it. */
  private static void suppose(Evaluator evaluator, Variable target, double[] weights) {
    ((CompiledEvaluator) evaluator).suppose(target.index(), weights);
  }

  /** Puts a variable's own finding back, or none if it has none. */
  void restore(Evaluator evaluator, Variable variable) {
    double[] likelihood = likelihoods[variable.index()];
    if (likelihood == null) {
      evaluator.observe(variable.index(), state(variable));
    } else {
      evaluator.setLikelihood(variable.index(), likelihood);
    }
  }
}
