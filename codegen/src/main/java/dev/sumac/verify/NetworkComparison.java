package dev.sumac.verify;

import dev.sumac.core.Factor;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.util.List;
import java.util.Optional;

/** Compares a network with the one that a model holds. */
final class NetworkComparison {
  private NetworkComparison() {}

  /** Refuses networks whose answers cannot even be compared. */
  static void requireSameVariables(Network network, Network compiled) {
    if (compiled.variables().size() != network.variables().size()) {
      throw mismatch("it holds " + compiled + ", not " + network);
    }
    for (Variable own : network.variables()) {
      Variable other = compiled.variable(own.index());
      if (!other.equals(own)) {
        throw mismatch(
            "it has " + other + " " + other.states() + " in place of " + own + " " + own.states());
      }
    }
  }

  private static InvalidInputException mismatch(String how) {
    return new InvalidInputException("the model was compiled from another network: " + how);
  }

  /** Names the first factor whose numbers differ, if any does. */
  static Optional<String> changedFactor(Network network, Network compiled) {
    List<Factor> own = network.factors();
    List<Factor> other = compiled.factors();
    for (int f = 0; f < Math.max(own.size(), other.size()); f++) {
      if (f >= own.size() || f >= other.size() || !own.get(f).equals(other.get(f))) {
        List<Variable> scope = (f < own.size() ? own : other).get(f).scope();
        boolean bayesian = network.isBayesian() && f < own.size();
        return Optional.of(bayesian ? network.variable(f).name() : scope.toString());
      }
    }
    return Optional.empty();
  }
}
