package dev.sumac.codegen;

import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.core.NetworkBuilder;
import dev.sumac.core.Variable;
import dev.sumac.testkit.Scenario;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes a scenario's Pr(e) far below the range of a double and leaves its posterior alone, so that
 * enumeration of the original still gives the answers. Four new tables pull one variable in turn
 * towards its first state and away from it, by 240 orders of magnitude each.
 */
final class Faint {
  /** What this adds to log10 Pr(e). */
  static final double LOG10 = -520;

  private Faint() {}

  /** The new variables, factors and findings come after the old. */
  static Scenario of(Scenario scenario) {
    Network network = scenario.network();
    Variable pulled = network.variable(scenario.order().get(0));
    NetworkBuilder builder = network.toBuilder();
    Evidence evidence = scenario.evidence();
    List<String> order = new ArrayList<>(scenario.order());
    for (int i = 0; i < 4; i++) {
      String name = "faint" + i;
      double[] table = new double[2 * pulled.size()];
      for (int s = 0; s < pulled.size(); s++) {
        table[2 * s] = (s == 0) == (i < 2) ? 1e-10 : 1e-250;
        table[2 * s + 1] = 1 - table[2 * s];
      }
      builder.variable(name, "seen", "unseen");
      if (network.isBayesian()) {
        builder.table(name, List.of(pulled.name()), table);
      } else {
        builder.factor(List.of(pulled.name(), name), table);
      }
      evidence = evidence.and(name, "seen");
      order.add(name);
    }
    return new Scenario(builder.build(), evidence, order);
  }
}
