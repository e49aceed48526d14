package dev.sumac.cli.report;

import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.core.Posterior;
import dev.sumac.core.Variable;
import dev.sumac.search.MapResult;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.core.io.NumberOutput;

/** The result files of the UAI competition, in which variables and states are indices. */
public final class UaiResults {
  private UaiResults() {}

  public static String pr(double log10Evidence) {
    return "PR\n" + number(log10Evidence) + "\n";
  }

  /** The number of variables, then for each its number of states and their probabilities. */
  public static String mar(Network network, Posterior posterior) {
    StringBuilder text = new StringBuilder("MAR\n").append(network.variables().size());
    for (Variable variable : network.variables()) {
      text.append(' ').append(variable.size());
      for (double p : posterior.marginal(variable.name()).values()) {
        text.append(' ').append(number(p));
      }
    }
    return text.append('\n').toString();
  }

  /** The number of variables, then the state of each, observed ones included. */
  public static String mpe(Network network, Evidence evidence, MapResult result) {
    Map<String, String> states = new HashMap<>(evidence.states());
    states.putAll(result.assignment());
    StringBuilder text = new StringBuilder("MPE\n").append(network.variables().size());
    for (Variable variable : network.variables()) {
      text.append(' ').append(variable.states().indexOf(states.get(variable.name())));
    }
    return text.append('\n').toString();
  }

  /** The number of query variables, then each with its state. */
  static String mmap(MapResult result) {
    int[] states = result.states();
    StringBuilder text = new StringBuilder("MMAP\n").append(states.length);
    for (int i = 0; i < states.length; i++) {
      text.append(' ').append(result.variables().get(i).index()).append(' ').append(states[i]);
    }
    return text.append('\n').toString();
  }

  private static String number(double value) {
    return NumberOutput.toString(value, true);
  }
}
