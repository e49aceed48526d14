package dev.sumac.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.Factor;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** What the tests of the generated code share. */
final class Checks {
  private Checks() {}

  /** Equal to twelve digits, so a zero must be exactly zero. */
  static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-12 * expected));
  }

  static void assertRefused(Runnable call, String cause) {
    assertThatThrownBy(call::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  /** A batch must run on the path that the build asked for. */
  static void assertLanes(Model model) {
    int lanes = model.batchLanes();
    String reason = "the JVM was started without --add-modules jdk.incubator.vector";
    assertThat(model.whyNoSimd().orElse(null)).isEqualTo(lanes > 1 ? null : reason);
    switch (System.getProperty("sumac.test.lanes", "scalar")) {
      case "widest" -> assertThat(lanes).isGreaterThan(1);
      case "two" -> assertThat(lanes).as("one to eight vectors").isIn(2, 4, 8, 16);
      default -> assertThat(lanes).isEqualTo(1);
    }
  }

  /** Whether the build gave this JVM the Vector API. */
  static boolean hasVectors() {
    return System.getProperty("sumac.test.lanes") != null;
  }

  static List<String> names(List<Variable> variables) {
    return variables.stream().map(Variable::name).toList();
  }

  static int[] indices(Network network, List<String> names) {
    return names.stream().mapToInt(name -> network.variable(name).index()).toArray();
  }

  static int[] states(Network network, Evidence evidence) {
    int[] states = new int[network.variables().size()];
    Arrays.fill(states, Evaluator.UNOBSERVED);
    evidence
        .states()
        .forEach(
            (name, state) ->
                states[network.variable(name).index()] = network.variable(name).stateIndex(state));
    return states;
  }

  /** The weight that the evidence gives to each state, at the state's offset. */
  static double[] indicators(Network network, Evidence evidence) {
    double[] indicators = new double[network.stateCount()];
    int[] states = states(network, evidence);
    for (Variable variable : network.variables()) {
      int v = variable.index();
      for (int s = 0; s < variable.size(); s++) {
        int state = s;
        double hard = states[v] == Evaluator.UNOBSERVED || states[v] == s ? 1 : 0;
        indicators[network.stateOffset(v) + s] =
            evidence.likelihood(variable.name()).map(weights -> weights[state]).orElse(hard);
      }
    }
    return indicators;
  }

  /** Visits every joint state of a network's variables. */
  static void forEachState(Network network, Consumer<int[]> visitor) {
    int[] states = new int[network.variables().size()];
    int v;
    do {
      visitor.accept(states);
      for (v = states.length - 1; v >= 0 && ++states[v] == network.variable(v).size(); v--) {
        states[v] = 0;
      }
    } while (v >= 0);
  }

  /** Pr(x, e) for a state x of every variable. */
  static double joint(Network network, Evidence evidence, int[] states) {
    double[] indicators = indicators(network, evidence);
    double product = 1;
    for (Factor factor : network.factors()) {
      product *= factor.valueAt(states);
    }
    for (int v = 0; v < states.length; v++) {
      product *= indicators[network.stateOffset(v) + states[v]];
    }
    return product;
  }
}
