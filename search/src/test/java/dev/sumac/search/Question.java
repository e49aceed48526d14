package dev.sumac.search;

import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.testkit.Enumeration;
import dev.sumac.testkit.Generators;
import dev.sumac.testkit.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** A random MAP problem, with its answers by enumeration. */
record Question(Scenario scenario, List<String> over) {
  /** Leaves up to three of the unobserved variables to be summed out. */
  static Arbitrary<Question> any() {
    return Generators.scenarios(Generators.networks())
        .flatMap(
            scenario ->
                Combinators.combine(
                        Generators.orders(scenario.network()), Arbitraries.of(0, 1, 1, 2, 2, 3))
                    .as(
                        (names, summed) ->
                            new Question(
                                scenario,
                                names.stream()
                                    .filter(n -> !scenario.evidence().states().containsKey(n))
                                    .skip(summed)
                                    .toList())));
  }

  Network network() {
    return scenario.network();
  }

  TableModel model() {
    return TableModel.of(network(), scenario.order());
  }

  MapSearch search() {
    return MapSearch.over(over);
  }

  MapResult run(MapSearch search) {
    return search.run(model(), scenario.evidence());
  }

  /** log10 Pr(s, e) for each joint state s; the last variable varies fastest. */
  double[] values() {
    double[] joint = Enumeration.of(network(), scenario.evidence()).joint(over);
    return Arrays.stream(joint).map(Math::log10).toArray();
  }

  double optimum() {
    return Arrays.stream(values()).max().orElseThrow();
  }

  boolean isPossible() {
    return optimum() > Double.NEGATIVE_INFINITY;
  }

  int cell(Map<String, String> assignment) {
    int cell = 0;
    for (String name : over) {
      Variable variable = network().variable(name);
      cell = cell * variable.size() + variable.stateIndex(assignment.get(name));
    }
    return cell;
  }
}
