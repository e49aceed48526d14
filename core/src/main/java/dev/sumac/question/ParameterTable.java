package dev.sumac.question;

import dev.sumac.core.Factor;
import dev.sumac.core.Network;
import dev.sumac.core.NoisyMax;
import dev.sumac.core.Table;
import dev.sumac.core.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Rows of probabilities over one variable's states, a row for each joint state of some parents: a
 * table, or one effect or the leak of a noisy-MAX. Every term of Pr(e) has just one of its entries.
 *
 * @param first the position of its first entry in a gradient
 */
record ParameterTable(Variable child, List<Variable> parents, double[] values, int first) {
  /** Those of a Bayesian network, in the order of a gradient. */
  static List<ParameterTable> all(Network network) {
    List<ParameterTable> tables = new ArrayList<>();
    for (Variable child : network.variables()) {
      Factor factor = network.factors().get(child.index());
      List<Variable> parents = network.parents(child);
      int first = network.entryOffset(child.index());
      if (factor instanceof NoisyMax noisy) {
        for (int p = 0; p < parents.size(); p++) {
          tables.add(new ParameterTable(child, List.of(parents.get(p)), noisy.effect(p), first));
          first += parents.get(p).size() * child.size();
        }
        tables.add(new ParameterTable(child, List.of(), noisy.leak(), first));
      } else {
        tables.add(new ParameterTable(child, parents, ((Table) factor).values(), first));
      }
    }
    return tables;
  }

  /** The child's state in one cell. */
  String state(int cell) {
    return child.states().get(cell % child.size());
  }

  /** The parents' states in one cell. */
  Map<String, String> parentStates(int cell) {
    Map<String, String> states = new LinkedHashMap<>();
    int stride = values.length;
    for (Variable parent : parents) {
      stride /= parent.size();
      states.put(parent.name(), parent.states().get(cell / stride % parent.size()));
    }
    return Collections.unmodifiableMap(states);
  }
}
