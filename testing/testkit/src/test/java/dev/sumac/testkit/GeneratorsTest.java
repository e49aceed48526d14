package dev.sumac.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.core.NoisyMax;
import dev.sumac.core.Table;
import dev.sumac.core.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Each awkward feature that the generators promise must turn up often. */
@StatisticsReport(onFailureOnly = true)
class GeneratorsTest {
  @Provide
  Arbitrary<Scenario> bayesian() {
    return Generators.scenarios(Generators.bayesianNetworks());
  }

  @Provide
  Arbitrary<Network> noisy() {
    return Generators.noisyMaxNetworks();
  }

  @Provide
  Arbitrary<Network> markov() {
    return Generators.markovNetworks();
  }

  @Property(tries = 500, seed = "1")
  void bayesianScenarios(@ForAll("bayesian") Scenario scenario) {
    Network network = scenario.network();
    Evidence evidence = scenario.evidence();
    assertThat(Enumeration.of(network, Evidence.none()).probability()).isCloseTo(1, within(1e-12));
    assertThat(scenario.order())
        .containsExactlyInAnyOrderElementsOf(
            network.variables().stream().map(Variable::name).toList());

    often("six variables or more", network.variables().size() >= 6);
    often("one-state variable", network.variables().stream().anyMatch(v -> v.size() == 1));
    often("three parents", network.factors().stream().anyMatch(f -> f.scope().size() > 3));
    often(
        "zero",
        network.factors().stream()
            .anyMatch(f -> Arrays.stream(((Table) f).values()).anyMatch(p -> p == 0)));
    often(
        "parent declared after child",
        network.variables().stream()
            .anyMatch(v -> scope(network, v).stream().anyMatch(p -> p.index() > v.index())));
    often(
        "disconnected",
        network.variables().size() > 1
            && network.variables().stream()
                .anyMatch(v -> scope(network, v).size() == 1 && factorsOver(network, v) == 1));
    often("observed state", !evidence.states().isEmpty());
    often("weight above 1", hasWeight(evidence, w -> w > 1));
    often("zero weight", hasWeight(evidence, w -> w == 0));
    often("impossible", Enumeration.of(network, evidence).probability() == 0);
  }

  @Property(tries = 200, seed = "2")
  void noisyMaxNetworks(@ForAll("noisy") Network network) {
    assertThat(network.factors()).hasAtLeastOneElementOfType(NoisyMax.class);
    assertThat(Enumeration.of(network, Evidence.none()).probability()).isCloseTo(1, within(1e-12));
    assertThat(Generators.hardEvidence(network).sample().likelihoodVariables()).isEmpty();
    assertThat(Generators.subsets(network).sample()).doesNotHaveDuplicates();
  }

  @Property(tries = 300, seed = "3")
  void markovNetworks(@ForAll("markov") Network network) {
    assertThat(network.isBayesian()).isFalse();
    often("empty scope", network.factors().stream().anyMatch(f -> f.scope().isEmpty()));
    often("in no factor", network.variables().stream().anyMatch(v -> factorsOver(network, v) == 0));
    often("unnormalised", Enumeration.of(network, Evidence.none()).probability() > 2);
  }

  private static void often(String feature, boolean present) {
    Statistics.label(feature)
        .collect(present)
        .coverage(c -> c.check(true).percentage(p -> p >= 4 && p <= 96));
  }

  private static List<Variable> scope(Network network, Variable child) {
    return network.factors().get(child.index()).scope();
  }

  private static long factorsOver(Network network, Variable variable) {
    return network.factors().stream().filter(f -> f.scope().contains(variable)).count();
  }

  private static boolean hasWeight(Evidence evidence, DoublePredicate test) {
    return evidence.likelihoodVariables().stream()
        .anyMatch(v -> Arrays.stream(evidence.likelihood(v).orElseThrow()).anyMatch(test));
  }
}
