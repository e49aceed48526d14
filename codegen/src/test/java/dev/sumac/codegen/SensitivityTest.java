package dev.sumac.codegen;

import static dev.sumac.codegen.Checks.assertRefused;
import static dev.sumac.codegen.Checks.names;
import static dev.sumac.codegen.ExplanationTest.posterior;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.NoisyMax;
import dev.sumac.core.Table;
import dev.sumac.core.Variable;
import dev.sumac.question.Explanation;
import dev.sumac.question.Explanation.Change;
import dev.sumac.question.Explanation.Parameter;
import dev.sumac.testkit.Enumeration;
import dev.sumac.testkit.Generators;
import dev.sumac.testkit.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * Parameters and changes, against enumeration of networks in which the entry was really changed.
 */
class SensitivityTest {
  private static final CompileOptions OPTIONS = Form.OPTIONS.gradient(true);
  private static final int ALL = Integer.MAX_VALUE;

  /** Small enough to enumerate once for each entry. */
  @Provide
  Arbitrary<Scenario> scenarios() {
    return ExplanationTest.withOpenTarget(
        Arbitraries.oneOf(List.of(Generators.bayesianNetworks(), Generators.noisyMaxNetworks()))
            .filter(network -> network.variables().size() <= 5));
  }

  @Provide
  Arbitrary<Double> wanted() {
    return Arbitraries.of(0.0, 0.03, 0.31, 0.52, 0.77, 0.99, 1.0);
  }

  /** The first state of the first variable of the order, on a model that cannot observe it. */
  private static Explanation explain(Scenario scenario, boolean faint) {
    Assume.that(Enumeration.of(scenario.network(), scenario.evidence()).probability() > 0);
    Scenario posed = faint ? Faint.of(scenario) : scenario;
    Variable target = scenario.network().variable(scenario.order().get(0));
    List<String> observed = new ArrayList<>(posed.evidence().states().keySet());
    observed.addAll(posed.evidence().likelihoodVariables());
    Model model = Form.ROWS.compile(posed.network(), OPTIONS.observable(observed)).model();
    return Explanation.of(model, posed.evidence(), target.name(), target.states().get(0));
  }

  /** The target's probability as a function of one entry; NaN where the evidence is impossible. */
  private static DoubleUnaryOperator curve(
      Scenario scenario, String variable, String state, Map<String, String> parents) {
    return x ->
        posterior(
            changed(scenario.network(), variable, state, parents, x),
            scenario.evidence(),
            scenario.order().get(0),
            0);
  }

  private static List<Parameter> ownParameters(Explanation why) {
    return why.parameters(ALL).stream().filter(p -> !p.variable().startsWith("faint")).toList();
  }

  @Property(seed = "1", tries = 150)
  void derivativesAgreeWithFiniteDifferences(
      @ForAll("scenarios") Scenario scenario, @ForAll boolean faint) {
    Explanation why = explain(scenario, faint);
    assertThat(why.parameters(ALL))
        .isSortedAccordingTo(Comparator.comparing(p -> -Math.abs(p.derivative())));
    assertThat(why.parameters(3)).isEqualTo(why.parameters(ALL).stream().limit(3).toList());
    for (Parameter p : ownParameters(why)) {
      DoubleUnaryOperator curve = curve(scenario, p.variable(), p.state(), p.parents());
      // One-sided and of second order, so that 0 and 1 can be stepped away from.
      double h = (p.value() < 0.5 ? 1e-6 : -1e-6) / Math.max(1, Math.abs(p.derivative()));
      double slope =
          (4 * curve.applyAsDouble(p.value() + h)
                  - 3 * curve.applyAsDouble(p.value())
                  - curve.applyAsDouble(p.value() + 2 * h))
              / (2 * h);
      assertThat(p.derivative()).as("%s", p).isCloseTo(slope, within(1e-5 * (1 + Math.abs(slope))));
    }
  }

  @Property(seed = "2", tries = 150)
  void eachChangeReachesTheValueAndNoneIsMissed(
      @ForAll("scenarios") Scenario scenario,
      @ForAll("wanted") double want,
      @ForAll boolean faint) {
    Explanation why = explain(scenario, faint);
    List<Change> changes =
        why.changes(want, ALL).stream().filter(c -> !c.variable().startsWith("faint")).toList();
    assertThat(changes).isSortedAccordingTo(Comparator.comparing(SensitivityTest::logOddsChange));
    for (Change c : changes) {
      assertThat(curve(scenario, c.variable(), c.state(), c.parents()).applyAsDouble(c.to()))
          .as("%s", c)
          .isCloseTo(want, within(1e-9));
    }
    for (Parameter p : ownParameters(why)) {
      DoubleUnaryOperator curve = curve(scenario, p.variable(), p.state(), p.parents());
      if ((curve.applyAsDouble(1e-6) - want) * (curve.applyAsDouble(1 - 1e-6) - want) < -1e-12) {
        assertThat(changes)
            .as("a change of %s", p)
            .anyMatch(
                c ->
                    c.variable().equals(p.variable())
                        && c.state().equals(p.state())
                        && c.parents().equals(p.parents())
                        && c.from() == p.value());
      }
    }
  }

  private static double logOddsChange(Change change) {
    double odds = change.to() / (1 - change.to()) / (change.from() / (1 - change.from()));
    // Rounded, since the two entries of a row of two tie.
    return Math.rint(1e6 * Math.abs(Math.log(odds)));
  }

  /** The prior rules out a class that the findings favour by 9^800, far beyond a double. */
  @Example
  void aDerivativeMayBeInfiniteWithoutSpoilingTheOthers() {
    Network network = Samples.naiveBayes(801).toBuilder().table("class", List.of(), 0, 1).build();
    Evidence evidence = Evidence.none();
    for (int f = 1; f <= 800; f++) {
      evidence = evidence.and("f" + f, "a");
    }
    Model model = Sumac.compile(network, OPTIONS.expectedQueries(1));
    List<Parameter> parameters = Explanation.of(model, evidence, "f0", "a").parameters(3);
    assertThat(parameters.get(0))
        .isEqualTo(new Parameter("class", "x", Map.of(), 0, Double.POSITIVE_INFINITY));
    assertThat(parameters.get(1).derivative()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(parameters.get(2).derivative()).isCloseTo(1, within(1e-12));
  }

  @Example
  void everyEntryIsListedButThoseOfAVariableThatWasSet() {
    Network asia = Samples.asia().intervene(Map.of("lung", "yes"));
    Model model = Sumac.compile(asia, OPTIONS.given(Evidence.of("lung", "yes")));
    assertThat(Explanation.of(model, Evidence.none(), "dysp", "yes").parameters(ALL))
        .hasSize(asia.entryCount() - 2)
        .noneMatch(parameter -> parameter.variable().equals("lung"));
  }

  @Example
  void refusesWhatItCannotAnswer() {
    Explanation plain =
        Explanation.of(Sumac.compile(Samples.asia()), Evidence.none(), "tub", "yes");
    assertRefused(() -> plain.parameters(1), "without the gradient");
    assertRefused(() -> plain.changes(1.5, 1), "from 0 to 1");
    assertRefused(() -> plain.parameters(0), "at least 1");
  }

  private static Network changed(
      Network network, String name, String state, Map<String, String> parents, double to) {
    Variable child = network.variable(name);
    List<String> all = names(network.parents(child));
    int row = 0;
    for (Map.Entry<String, String> parent : parents.entrySet()) {
      Variable variable = network.variable(parent.getKey());
      row = row * variable.size() + variable.stateIndex(parent.getValue());
    }
    int cell = row * child.size() + child.stateIndex(state);
    if (network.factors().get(child.index()) instanceof Table table) {
      return network.toBuilder().table(name, all, set(table.values(), child, cell, to)).build();
    }
    NoisyMax noisy = (NoisyMax) network.factors().get(child.index());
    List<double[]> effects = new ArrayList<>();
    for (int p = 0; p < all.size(); p++) {
      double[] effect = noisy.effect(p);
      effects.add(parents.containsKey(all.get(p)) ? set(effect, child, cell, to) : effect);
    }
    double[] leak = parents.isEmpty() ? set(noisy.leak(), child, cell, to) : noisy.leak();
    return network.toBuilder().noisyMax(name, all, effects, leak).build();
  }

  private static double[] set(double[] values, Variable child, int cell, double to) {
    int first = cell - cell % child.size();
    values[cell] = 0;
    double rest = Arrays.stream(values, first, first + child.size()).sum();
    for (int i = first; i < first + child.size(); i++) {
      values[i] = (1 - to) * (rest == 0 ? 1.0 / (child.size() - 1) : values[i] / rest);
    }
    values[cell] = to;
    return values;
  }
}
