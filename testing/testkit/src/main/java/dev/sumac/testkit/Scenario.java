package dev.sumac.testkit;

import dev.sumac.core.Evidence;
import dev.sumac.core.Factor;
import dev.sumac.core.Network;
import dev.sumac.core.NoisyMax;
import dev.sumac.core.Table;
import dev.sumac.core.Variable;
import java.util.Arrays;
import java.util.List;

/**
 * A network with a query. It prints in full, so that a failing property shows all of its input.
 *
 * @param network the network
 * @param evidence evidence on it
 * @param order the names of all its variables, in some order
 */
public record Scenario(Network network, Evidence evidence, List<String> order) {
  /** Copies the order. */
  public Scenario {
    order = List.copyOf(order);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(network.isBayesian() ? "Bayesian" : "Markov");
    for (Variable variable : network.variables()) {
      text.append(' ').append(variable).append(variable.states());
    }
    for (Factor factor : network.factors()) {
      text.append("\n  ").append(factor);
      if (factor instanceof Table table) {
        text.append(' ').append(Arrays.toString(table.values()));
      } else if (factor instanceof NoisyMax noisy) {
        for (int parent = 0; parent < noisy.scope().size() - 1; parent++) {
          text.append(' ').append(Arrays.toString(noisy.effect(parent)));
        }
        text.append(" leak ").append(Arrays.toString(noisy.leak()));
      }
    }
    return text + "\n  evidence " + evidence + "\n  order " + order;
  }
}
