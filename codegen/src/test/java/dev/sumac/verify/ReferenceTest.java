package dev.sumac.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.core.NetworkBuilder;
import dev.sumac.core.Variable;
import dev.sumac.testkit.Enumeration;
import dev.sumac.testkit.Generators;
import dev.sumac.testkit.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ReferenceTest {
  @Provide
  Arbitrary<Scenario> scenarios() {
    return Generators.scenarios(Generators.networks());
  }

  @Property(tries = 300, seed = "1")
  void agreesWithEnumeration(@ForAll("scenarios") Scenario scenario) {
    Network network = scenario.network();
    Enumeration truth = Enumeration.of(network, scenario.evidence());
    Reference reference = new Reference(network, Evidence.none());
    double[] marginals = new double[network.stateCount()];
    double probability = Math.pow(10, reference.query(scenario.evidence(), marginals));
    assertThat(probability).isCloseTo(truth.probability(), within(1e-12 * truth.probability()));
    if (probability > 0) {
      assertThat(marginals).containsExactly(truth.marginals(), within(1e-12));
      double best = truth.maximum(network.variables().stream().map(Variable::name).toList());
      assertThat(Math.pow(10, reference.log10Mpe(scenario.evidence())))
          .isCloseTo(best, within(1e-12 * best));
    }
  }

  @Example
  void aStateSurvivesFindingsFarAgainstIt() {
    NetworkBuilder builder = Network.builder("n").variable("C", "a", "b");
    builder.table("C", List.of(), 0.3, 0.7);
    Map<String, String> findings = new HashMap<>();
    for (int f = 0; f < 3000; f++) {
      builder.variable("F" + f, "x", "y").table("F" + f, List.of("C"), 0.9, 0.1, 0.1, 0.9);
      findings.put("F" + f, f < 1500 ? "x" : "y");
    }
    Network network = builder.build();
    double[] marginals = new double[network.stateCount()];
    assertThat(new Reference(network, Evidence.none()).query(Evidence.of(findings), marginals))
        .isCloseTo(1500 * Math.log10(0.09), within(1e-10));
    assertThat(marginals[0]).isCloseTo(0.3, within(1e-11));
  }

  @Example
  void aWideNoisyOrBecomesAChain() {
    NetworkBuilder builder = Network.builder("n").variable("E", "on", "off");
    List<String> causes = new ArrayList<>();
    for (int c = 0; c < 40; c++) {
      causes.add("C" + c);
      builder.variable("C" + c, "on", "off").table("C" + c, List.of(), 0.1, 0.9);
    }
    double[] effect = {0.5, 0.5, 0, 1};
    builder.noisyMax("E", causes, Collections.nCopies(40, effect), new double[] {0.2, 0.8});
    Network network = builder.build();
    double[] marginals = new double[network.stateCount()];
    new Reference(network, Evidence.none()).query(Evidence.none(), marginals);
    assertThat(marginals[1]).isCloseTo(0.8 * Math.pow(0.95, 40), within(1e-14));
  }
}
