package dev.sumac.codegen;

import static dev.sumac.codegen.Checks.assertClose;
import static dev.sumac.codegen.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.core.Evaluator;
import dev.sumac.core.Interval;
import dev.sumac.core.Network;
import dev.sumac.core.Position;
import dev.sumac.core.Variable;
import dev.sumac.testkit.Generators;
import dev.sumac.testkit.Scenario;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class InterventionTest {
  @Provide
  Arbitrary<Scenario> scenarios() {
    return Generators.scenarios(
        Arbitraries.oneOf(List.of(Generators.bayesianNetworks(), Generators.noisyMaxNetworks())));
  }

  /** The truth is the product of the original network's factors, less that of the variable set. */
  @Property(seed = "1", tries = 200)
  void agreesWithTheTruncatedProduct(
      @ForAll("scenarios") Scenario scenario, @ForAll int choice, @ForAll boolean faint) {
    Network network = scenario.network();
    Variable set = network.variable(scenario.order().get(0));
    int state = Math.floorMod(choice, set.size());
    double[] weights = Checks.indicators(network, scenario.evidence());
    double[] joints = new double[network.stateCount()];
    Checks.forEachState(
        network,
        states -> {
          double product = states[set.index()] == state ? 1 : 0;
          for (int v = 0; v < states.length; v++) {
            product *= v == set.index() ? 1 : network.factors().get(v).valueAt(states);
            product *= weights[network.stateOffset(v) + states[v]];
          }
          for (int v = 0; v < states.length; v++) {
            joints[network.stateOffset(v) + states[v]] += product;
          }
        });
    double total = joints[network.stateOffset(set.index()) + state];

    Scenario posed = faint ? Faint.of(scenario) : scenario;
    Network after = posed.network().intervene(Map.of(set.name(), set.states().get(state)));
    Evaluator evaluator = Form.ROWS.compile(after, Form.OPTIONS).model().newEvaluator();
    evaluator.setEvidence(posed.evidence());
    double[] marginals = new double[after.stateCount()];
    assertThat(evaluator.marginals(marginals)).isEqualTo(total > 0);
    if (total > 0) {
      assertThat(evaluator.log10Evidence())
          .isCloseTo(Math.log10(total) + (faint ? Faint.LOG10 : 0), within(1e-11));
      for (int i = 0; i < joints.length; i++) {
        assertClose(marginals[i], joints[i] / total);
      }
    }
  }

  @Example
  void keepsWhatIsKnownAboutTheVariables() {
    Network network =
        Samples.asia().toBuilder()
            .title("lung", "Lung cancer")
            .position("lung", new Position(3, 4))
            .intervals("lung", Interval.between(0, 1, 2))
            .build();
    Network after = network.intervene(Map.of("lung", "yes"));
    Variable lung = after.variable("lung");
    assertThat(after.parents(lung)).isEmpty();
    assertThat(lung.title()).contains("Lung cancer");
    assertThat(lung.position()).contains(new Position(3, 4));
    assertThat(lung.stateFor(1.5)).isEqualTo(1);
  }

  @Example
  void aMarkovNetworkHasNoParentsToCut() {
    Network markov =
        Network.builder("m").variable("a", "0", "1").factor(List.of("a"), 1, 2).build();
    assertRefused(() -> markov.intervene(Map.of("a", "0")), "Markov network");
  }
}
