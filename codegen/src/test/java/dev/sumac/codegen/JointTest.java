package dev.sumac.codegen;

import static dev.sumac.codegen.Checks.assertClose;
import static dev.sumac.codegen.Checks.assertRefused;
import static dev.sumac.codegen.Checks.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Evidence;
import dev.sumac.core.ImpossibleEvidenceException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.TooLargeException;
import dev.sumac.question.Joint;
import dev.sumac.testkit.Enumeration;
import dev.sumac.testkit.Generators;
import dev.sumac.testkit.Scenario;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class JointTest {
  @Provide
  Arbitrary<Scenario> scenarios() {
    return Generators.scenarios(Generators.networks());
  }

  @Property(seed = "1", tries = 300)
  void agreesWithEnumeration(
      @ForAll("scenarios") Scenario scenario,
      @ForAll @IntRange(min = 1, max = 4) int count,
      @ForAll boolean faint,
      @ForAll boolean specialised) {
    List<String> asked = scenario.order().stream().limit(count).toList();
    Scenario posed = faint ? Faint.of(scenario) : scenario;
    CompileOptions options = Form.OPTIONS;
    if (specialised) {
      options =
          options
              .given(Evidence.of(posed.evidence().states()))
              .observable(posed.evidence().likelihoodVariables())
              .targets(asked);
    }
    Model model = Form.ROWS.compile(posed.network(), options).model();
    Enumeration truth = Enumeration.of(scenario.network(), scenario.evidence());
    double total = truth.probability();
    if (total == 0) {
      assertThatThrownBy(() -> Joint.of(model, posed.evidence(), asked))
          .isInstanceOf(ImpossibleEvidenceException.class);
      return;
    }
    Joint joint = Joint.of(model, posed.evidence(), asked);
    double[] expected = truth.joint(asked);
    assertThat(joint.size()).isEqualTo(expected.length);
    for (int cell = 0; cell < expected.length; cell++) {
      assertClose(joint.probability(cell), expected[cell] / total);
      String[] states = joint.assignment(cell).values().toArray(String[]::new);
      assertThat(joint.probability(states)).isEqualTo(joint.probability(cell));
    }
  }

  /** The values are those in the vignette of the R package gRain. */
  @Example
  void asiaHasItsPublishedValues() {
    Model asia = Sumac.compile(Samples.asia());
    assertThat(asia.query(Evidence.of("asia", "yes").and("dysp", "yes")).evidenceProbability())
        .isCloseTo(0.004501, within(5e-7));
    Joint diseases = Joint.of(asia, Evidence.none(), List.of("tub", "lung", "bronc"));
    assertThat(diseases.probability("yes", "yes", "yes")).isCloseTo(0.0003276, within(1e-15));
    assertThat(diseases.assignment(1))
        .isEqualTo(Map.of("tub", "yes", "lung", "yes", "bronc", "no"));
  }

  @Example
  void refusesWhatItCannotAnswer() {
    Network network = Samples.naiveBayes(20);
    Model model = Sumac.compile(network, Form.OPTIONS.expectedQueries(1));
    assertThatThrownBy(() -> Joint.of(model, Evidence.none(), names(network.variables())))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("6.97e+09 cells");
    assertRefused(() -> Joint.of(model, Evidence.none(), List.of("f0", "f0")), "none twice");
    assertRefused(() -> Joint.of(model, Evidence.none(), List.of()), "at least one");
    Model narrow = Sumac.compile(network, Form.OPTIONS.targets(List.of("class")));
    assertRefused(() -> Joint.of(narrow, Evidence.none(), List.of("f0")), "as a target");
  }
}
