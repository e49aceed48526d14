package dev.sumac.codegen;

import static dev.sumac.codegen.Checks.indices;
import static dev.sumac.codegen.Checks.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.Posterior;
import dev.sumac.core.Variable;
import dev.sumac.search.MapResult;
import dev.sumac.search.MapSearch;
import dev.sumac.testkit.Generators;
import dev.sumac.testkit.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Results stay right beyond the range of a double. */
class OutOfRangeTest {
  private static final int FEATURES = 3000;
  private static final Network NAIVE = Samples.naiveBayes(FEATURES);
  private static final Model NAIVE_MODEL = Sumac.compile(NAIVE, inFileOrder());

  private static final Model NAIVE_IN_TABLES = Form.TABLES.compile(NAIVE, inFileOrder()).model();

  /** The compiler's own order would mix the findings for a state with those against it. */
  private static CompileOptions inFileOrder() {
    List<String> order = new ArrayList<>(names(NAIVE.variables()));
    Collections.rotate(order, -1);
    return Form.OPTIONS.order(order);
  }

  /** The first features speak for the class "x", and all the others against it. */
  private static Evidence features(int forX) {
    Map<String, String> states = new HashMap<>();
    for (int f = 0; f < FEATURES; f++) {
      states.put("f" + f, f < forX ? "a" : "b");
    }
    return Evidence.of(states);
  }

  @ParameterizedTest
  @ValueSource(ints = {1400, 1499, 1500, 1503})
  void threeThousandFindings(int forX) {
    double log10X = Math.log10(0.3) + forX * Math.log10(0.9) - (FEATURES - forX);
    double odds = 0.3 / 0.7 * Math.pow(9, 2.0 * forX - FEATURES);
    double x = odds / (1 + odds);
    Evidence evidence = features(forX);
    Model folded =
        Sumac.compile(NAIVE, CompileOptions.defaults().given(evidence).expectedQueries(1));
    for (Model model : List.of(NAIVE_MODEL, NAIVE_IN_TABLES, folded)) {
      Posterior posterior = model.query(evidence);
      assertThat(posterior.log10Evidence()).isCloseTo(log10X - Math.log10(x), within(1e-9));
      assertThat(posterior.probability("class", "x")).isCloseTo(x, within(1e-11 * x));
      MapResult mpe = MapSearch.mpe().run(model, evidence);
      assertThat(mpe.assignment()).isEqualTo(Map.of("class", x > 0.5 ? "x" : "y"));
      assertThat(mpe.probability()).isCloseTo(Math.max(x, 1 - x), within(1e-9));
    }
  }

  @Test
  void oneImpossibleFindingAmongThousandsIsStillImpossibleAndCanBeRetracted() {
    Evaluator evaluator = NAIVE_MODEL.newEvaluator();
    evaluator.setEvidence(features(1500));
    int f0 = NAIVE.variable("f0").index();
    evaluator.observe(f0, 2);
    assertThat(evaluator.log10Evidence()).isEqualTo(Double.NEGATIVE_INFINITY);
    double[] retraction = new double[3];
    assertThat(evaluator.retraction(f0, retraction)).isTrue();
    double x = 0.3 / (0.3 + 0.7 * 9);
    double a = 0.9 * x + 0.1 * (1 - x);
    assertThat(retraction).containsExactly(new double[] {a, 1 - a, 0}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.MIN_VALUE, 1e-310, 1e-200, 1e200, Double.MAX_VALUE / 2})
  void likelihoodsOfAnyMagnitude(double weight) {
    Evidence evidence =
        Evidence.none()
            .andLikelihood("class", weight, 2 * weight)
            .andLikelihood("f0", weight, weight, 0);
    Posterior posterior = Sumac.compile(Samples.naiveBayes(2), Form.OPTIONS).query(evidence);
    assertThat(posterior.log10Evidence())
        .isCloseTo(2 * Math.log10(weight) + Math.log10(1.7), within(1e-10));
    assertThat(posterior.probability("class", "x")).isCloseTo(0.3 / 1.7, within(1e-14));
  }

  @Provide
  Arbitrary<Scenario> scenarios() {
    return Generators.scenarios(Generators.networks());
  }

  /** Scaling a variable's weights scales Pr(e), and changes no distribution. */
  @Property(seed = "6", tries = 1000)
  void scaledEvidenceGivesTheAnswersOfThePlainPath(
      @ForAll("scenarios") Scenario scenario, @ForAll Form form, @ForAll long seed) {
    Network network = scenario.network();
    Model model = form.compile(network, Form.OPTIONS).model();
    Evaluator plain = model.newEvaluator();
    plain.setEvidence(scenario.evidence());
    Evaluator scaled = model.newEvaluator();
    double shift = scale(scaled, Checks.indicators(network, scenario.evidence()), new Random(seed));
    assertThat(scaled.log10Evidence()).isCloseTo(plain.log10Evidence() + shift, within(1e-9));

    double[] expected = new double[network.stateCount()];
    double[] actual = new double[expected.length];
    assertThat(scaled.marginals(actual)).isEqualTo(plain.marginals(expected));
    assertThat(actual).containsExactly(expected, within(1e-13));
    for (int v = 0; v < network.variables().size(); v++) {
      assertThat(scaled.retraction(v, actual)).isEqualTo(plain.retraction(v, expected));
      assertThat(actual).containsExactly(expected, within(1e-13));
    }
    int[] all = indices(network, names(network.variables()));
    assertThat(scaled.maximize(all, new int[all.length]))
        .isCloseTo(plain.maximize(all, new int[all.length]) + shift, within(1e-9));
  }

  /** The cells of one table then lie too far apart to share an exponent, or only just do. */
  @Property(seed = "8", tries = 1000)
  void weightsFarApartGiveTheAnswersOfEnumerationInLogarithms(
      @ForAll("scenarios") Scenario scenario, @ForAll Form form, @ForAll long seed) {
    Network network = scenario.network();
    Random random = new Random(seed);
    int spread = 1 + random.nextInt(300);
    int[] powers = random.ints(network.stateCount(), -spread, spread).toArray();
    Evaluator evaluator = form.compile(network, Form.OPTIONS).model().newEvaluator();
    for (Variable variable : network.variables()) {
      int first = network.stateOffset(variable.index());
      evaluator.setLikelihood(
          variable.index(),
          Arrays.stream(powers, first, first + variable.size())
              .mapToDouble(power -> Math.pow(10, power))
              .toArray());
    }
    double[] joints = log10Joints(network, powers);
    double total =
        Arrays.stream(joints, 0, network.variable(0).size())
            .reduce(OutOfRangeTest::log10Sum)
            .orElseThrow();
    assertThat(evaluator.log10Evidence()).isCloseTo(total, within(1e-9));
    double[] marginals = new double[joints.length];
    if (evaluator.marginals(marginals)) {
      double[] expected = Arrays.stream(joints).map(joint -> Math.pow(10, joint - total)).toArray();
      assertThat(marginals).containsExactly(expected, within(1e-10));
    }
  }

  /** log10 Pr(x, e) for each state x, where e gives each state a weight of 10 to its power. */
  private static double[] log10Joints(Network network, int[] powers) {
    double[] joints = new double[powers.length];
    Arrays.fill(joints, Double.NEGATIVE_INFINITY);
    int[] states = new int[network.variables().size()];
    for (int carry = 0; carry < states.length; ) {
      double log10 =
          network.factors().stream()
              .mapToDouble(factor -> Math.log10(factor.valueAt(states)))
              .sum();
      for (int v = 0; v < states.length; v++) {
        log10 += powers[network.stateOffset(v) + states[v]];
      }
      for (int v = 0; v < states.length; v++) {
        int x = network.stateOffset(v) + states[v];
        joints[x] = log10Sum(joints[x], log10);
      }
      for (carry = 0;
          carry < states.length && ++states[carry] == network.variable(carry).size();
          carry++) {
        states[carry] = 0;
      }
    }
    return joints;
  }

  private static double log10Sum(double a, double b) {
    double greater = Math.max(a, b);
    return greater == Double.NEGATIVE_INFINITY
        ? greater
        : greater + Math.log10(1 + Math.pow(10, -Math.abs(a - b)));
  }

  /** Enters each variable's weights times a random power of 10; returns the sum of the powers. */
  private static double scale(Evaluator evaluator, double[] indicators, Random random) {
    Network network = evaluator.model().network();
    double shift = 0;
    for (Variable variable : network.variables()) {
      int power = random.nextInt(-290, 150);
      int first = network.stateOffset(variable.index());
      evaluator.setLikelihood(
          variable.index(),
          Arrays.stream(indicators, first, first + variable.size())
              .map(weight -> weight * Math.pow(10, power))
              .toArray());
      shift += power;
    }
    return shift;
  }
}
