package dev.sumac.benchmarks.map;

import dev.sumac.core.Evidence;
import dev.sumac.core.Factor;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/** A MAP problem. */
record Instance(Network network, List<String> over, Evidence evidence) {
  private static final int MAX_MAP_VARIABLES = 25;

  /**
   * The paper's problem on a generated network: MAP over the roots, or 25 of them, given the
   * leaves. An isolated variable counts as a leaf. The evidence is a forward sample, so it is
   * possible.
   *
   * @param choice seeds the choice of roots, which is the same for every bias of a structure
   */
  static Instance of(Network network, long choice, long sample) {
    Set<Variable> parents = new HashSet<>();
    for (Factor factor : network.factors()) {
      parents.addAll(factor.scope().subList(0, factor.scope().size() - 1));
    }
    int[] states = sample(network, new SplittableRandom(sample));
    List<String> roots = new ArrayList<>();
    Map<String, String> leaves = new LinkedHashMap<>();
    for (Variable variable : network.variables()) {
      if (!parents.contains(variable)) {
        leaves.put(variable.name(), variable.states().get(states[variable.index()]));
      } else if (network.factors().get(variable.index()).scope().size() == 1) {
        roots.add(variable.name());
      }
    }
    SplittableRandom random = new SplittableRandom(choice);
    while (roots.size() > MAX_MAP_VARIABLES) {
      roots.remove(random.nextInt(roots.size()));
    }
    return new Instance(network, roots, Evidence.of(leaves));
  }

  /** Generated variables are binary, and come after their parents. */
  private static int[] sample(Network network, SplittableRandom random) {
    int[] states = new int[network.variables().size()];
    for (int v = 0; v < states.length; v++) {
      states[v] = random.nextDouble() < network.factors().get(v).valueAt(states) ? 0 : 1;
    }
    return states;
  }
}
