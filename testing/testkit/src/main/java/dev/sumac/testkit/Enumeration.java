package dev.sumac.testkit;

import dev.sumac.core.Evidence;
import dev.sumac.core.Factor;
import dev.sumac.core.ImpossibleEvidenceException;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.TooLargeException;
import dev.sumac.core.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;

/**
 * Inference by visiting every joint state: too simple to be wrong, and only for small networks. It
 * uses plain doubles, so it underflows near 1e-308. In a Markov network Pr(e) stands for the
 * partition function under e.
 */
public final class Enumeration {
  private static final int MAX_JOINT_STATES = 1 << 24;

  private final Network network;
  private final double[][] indicators;

  private Enumeration(Network network, double[][] indicators) {
    this.network = network;
    this.indicators = indicators;
  }

  /**
   * Prepares to answer queries under this evidence.
   *
   * @throws TooLargeException past 2<sup>24</sup> joint states
   */
  public static Enumeration of(Network network, Evidence evidence) {
    if (jointStates(network.variables()) > MAX_JOINT_STATES) {
      throw new TooLargeException(network + " has too many joint states to enumerate");
    }
    double[][] indicators = new double[network.variables().size()][];
    for (Variable variable : network.variables()) {
      indicators[variable.index()] = new double[variable.size()];
      Arrays.fill(indicators[variable.index()], 1);
    }
    evidence
        .states()
        .forEach(
            (name, state) -> {
              Variable variable = network.variable(name);
              Arrays.fill(indicators[variable.index()], 0);
              indicators[variable.index()][variable.stateIndex(state)] = 1;
            });
    for (String name : evidence.likelihoodVariables()) {
      Variable variable = network.variable(name);
      double[] weights = evidence.likelihood(name).orElseThrow();
      if (weights.length != variable.size()) {
        throw new InvalidInputException(
            "the likelihood of '" + name + "' needs " + variable.size() + " weights");
      }
      indicators[variable.index()] = weights;
    }
    return new Enumeration(network, indicators);
  }

  /** Pr(e). */
  public double probability() {
    return joint(List.of())[0];
  }

  /** Pr(s, e) for each joint state s of these variables; the last variable varies fastest. */
  public double[] joint(List<String> variables) {
    List<Variable> scope = variables.stream().map(network::variable).toList();
    double[] joint = new double[(int) jointStates(scope)];
    forEachState(
        (states, weight) -> {
          int cell = 0;
          for (Variable variable : scope) {
            cell = cell * variable.size() + states[variable.index()];
          }
          joint[cell] += weight * likelihood(states, -1);
        });
    return joint;
  }

  /** The greatest Pr(s, e) over the joint states s of these variables: the value of MAP. */
  public double maximum(List<String> variables) {
    return Arrays.stream(joint(variables)).max().orElseThrow();
  }

  /** Pr(x, e without X) for each state x of each variable X, at {@link Network#stateOffset} + x. */
  public double[] derivatives() {
    double[] derivatives = new double[network.stateCount()];
    forEachState(
        (states, weight) -> {
          for (int v = 0; v < states.length; v++) {
            derivatives[network.stateOffset(v) + states[v]] += weight * likelihood(states, v);
          }
        });
    return derivatives;
  }

  /**
   * Pr(x | e) for each state x of each variable, at {@link Network#stateOffset} + x.
   *
   * @throws ImpossibleEvidenceException if Pr(e) is zero
   */
  public double[] marginals() {
    double total = probability();
    if (total == 0) {
      throw new ImpossibleEvidenceException();
    }
    double[] marginals = new double[network.stateCount()];
    forEachState(
        (states, weight) -> {
          double share = weight * likelihood(states, -1) / total;
          for (int v = 0; v < states.length; v++) {
            marginals[network.stateOffset(v) + states[v]] += share;
          }
        });
    return marginals;
  }

  private double likelihood(int[] states, int exceptVariable) {
    double product = 1;
    for (int v = 0; v < states.length; v++) {
      product *= v == exceptVariable ? 1 : indicators[v][states[v]];
    }
    return product;
  }

  /** Visits each joint state with the product of the factors there. */
  private void forEachState(ObjDoubleConsumer<int[]> visitor) {
    int[] states = new int[indicators.length];
    do {
      double weight = 1;
      for (Factor factor : network.factors()) {
        weight *= factor.valueAt(states);
      }
      visitor.accept(states, weight);
    } while (advance(states));
  }

  private boolean advance(int[] states) {
    for (int v = states.length - 1; v >= 0; v--) {
      if (++states[v] < indicators[v].length) {
        return true;
      }
      states[v] = 0;
    }
    return false;
  }

  private static double jointStates(List<Variable> variables) {
    return variables.stream().mapToDouble(Variable::size).reduce(1, (a, b) -> a * b);
  }
}
