package dev.sumac.codegen;

import static dev.sumac.codegen.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Evidence;
import dev.sumac.core.ImpossibleEvidenceException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.question.Explanation;
import dev.sumac.question.Explanation.Finding;
import dev.sumac.question.Explanation.NextTest;
import dev.sumac.testkit.Enumeration;
import dev.sumac.testkit.Generators;
import dev.sumac.testkit.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Findings, conflict and tests. The target is a state of the first variable of the order. */
class ExplanationTest {
  /** Scenarios whose target has no observed state. */
  static Arbitrary<Scenario> withOpenTarget(Arbitrary<Network> networks) {
    return Generators.scenarios(networks)
        .map(
            scenario -> {
              String target = scenario.order().get(0);
              Evidence evidence = scenario.evidence();
              return evidence.states().containsKey(target)
                  ? new Scenario(scenario.network(), evidence.without(target), scenario.order())
                  : scenario;
            });
  }

  static double posterior(Network network, Evidence evidence, String variable, int state) {
    double[] joint = Enumeration.of(network, evidence).joint(List.of(variable));
    return joint[state] / Arrays.stream(joint).sum();
  }

  @Provide
  Arbitrary<Scenario> scenarios() {
    return withOpenTarget(Generators.networks());
  }

  @Property(seed = "1", tries = 400)
  void agreesWithEnumeration(
      @ForAll("scenarios") Scenario scenario,
      @ForAll int choice,
      @ForAll boolean faint,
      @ForAll boolean oneTarget) {
    Network network = scenario.network();
    Evidence evidence = scenario.evidence();
    Variable target = network.variable(scenario.order().get(0));
    int state = Math.floorMod(choice, target.size());
    Scenario posed = faint ? Faint.of(scenario) : scenario;
    CompileOptions options = Form.OPTIONS.given(posed.evidence().without(findings(evidence)));
    options =
        oneTarget
            ? options.observable(findings(evidence)).targets(List.of(target.name()))
            : options;
    Model model = Form.ROWS.compile(posed.network(), options).model();
    Explanation why = Explanation.of(model, evidence, target.name(), target.states().get(state));
    if (Enumeration.of(network, evidence).probability() == 0) {
      for (Runnable part :
          List.<Runnable>of(why::probability, why::findings, why::conflict, why::tests)) {
        assertThatThrownBy(part::run).isInstanceOf(ImpossibleEvidenceException.class);
      }
      return;
    }
    double p = posterior(network, evidence, target.name(), state);
    assertThat(why.probability()).isCloseTo(p, within(1e-12));
    assertThat(why.findings())
        .isSortedAccordingTo(Comparator.comparing(f -> -Math.abs(f.without() - why.probability())))
        .extracting(Finding::variable)
        .containsExactlyInAnyOrderElementsOf(findings(evidence));
    for (Finding finding : why.findings()) {
      double without =
          posterior(network, evidence.without(finding.variable()), target.name(), state);
      assertThat(finding.without()).isCloseTo(without, within(1e-11 * without));
    }
    assertThat(why.conflict()).isCloseTo(conflict(network, evidence), within(1e-10));
    List<NextTest> tests = why.tests();
    assertThat(tests)
        .isSortedAccordingTo(Comparator.comparing(test -> -test.bits()))
        .hasSize(oneTarget ? 0 : network.variables().size() - evidence.states().size() - 1);
    for (NextTest test : tests) {
      Enumeration truth = Enumeration.of(network, evidence);
      double bits =
          entropy(truth, target.name())
              + entropy(truth, test.variable())
              - entropy(truth, target.name(), test.variable());
      assertThat(test.bits()).isCloseTo(bits, within(1e-11));
    }
  }

  private static List<String> findings(Evidence evidence) {
    List<String> names = new ArrayList<>(evidence.states().keySet());
    names.addAll(evidence.likelihoodVariables());
    return names;
  }

  private static double conflict(Network network, Evidence evidence) {
    double all = Enumeration.of(network, Evidence.none()).probability();
    double product = 1;
    for (String name : findings(evidence)) {
      Evidence alone = evidence.without(findings(evidence.without(name)));
      product *= Enumeration.of(network, alone).probability() / all;
    }
    return Math.log10(product / (Enumeration.of(network, evidence).probability() / all));
  }

  private static double entropy(Enumeration truth, String... variables) {
    double[] joint = truth.joint(List.of(variables));
    double total = Arrays.stream(joint).sum();
    return Arrays.stream(joint).filter(p -> p > 0).map(p -> p / total * Math.log(total / p)).sum()
        / Math.log(2);
  }

  /** 700 findings say x and 700 say y, each 9 to 1, so Pr(e) is 0.09^700. */
  @Example
  void manyFindingsThatConflict() {
    Evidence evidence = Evidence.none();
    for (int f = 0; f < 1400; f++) {
      evidence = evidence.and("f" + f, f < 700 ? "a" : "b");
    }
    Model model = Sumac.compile(Samples.naiveBayes(1400), Form.OPTIONS.expectedQueries(1));
    Explanation why = Explanation.of(model, evidence, "class", "x");
    assertThat(why.probability()).isCloseTo(0.3, within(1e-12));
    assertThat(why.findings().get(0).without()).isCloseTo(2.7 / 3.4, within(1e-11));
    assertThat(why.findings().get(1399).without()).isCloseTo(0.3 / 6.6, within(1e-11));
    assertThat(why.conflict()).isCloseTo(700 * Math.log10(0.34 * 0.66 / 0.09), within(1e-9));
  }

  /** Beside the other state of b, the derivative for its rare one rounds to zero. */
  @Example
  void aFindingThatIsOutOfRangeAlone() {
    Network chain =
        Network.builder("chain")
            .variable("a", "rare", "usual")
            .variable("b", "rare", "usual")
            .variable("c", "0", "1")
            .table("a", List.of(), 1e-200, 1)
            .table("b", List.of("a"), 1e-200, 1, 0, 1)
            .table("c", List.of(), 0.5, 0.5)
            .build();
    Evidence both = Evidence.of("a", "rare").and("b", "rare");
    assertThat(Explanation.of(Sumac.compile(chain), both, "c", "0").conflict())
        .isCloseTo(-200, within(1e-10));
  }

  @Example
  void anObservedTargetIsRefused() {
    Model asia = Sumac.compile(Samples.asia());
    assertRefused(
        () -> Explanation.of(asia, Evidence.of("lung", "yes"), "lung", "yes"),
        "both observed and asked for");
  }
}
