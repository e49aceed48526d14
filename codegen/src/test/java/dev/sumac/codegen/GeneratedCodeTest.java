package dev.sumac.codegen;

import static dev.sumac.codegen.Checks.assertClose;
import static dev.sumac.codegen.Checks.indices;
import static dev.sumac.codegen.Checks.names;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sumac.compiler.CompileOptions;
import dev.sumac.compiler.internal.build.CircuitCompiler;
import dev.sumac.compiler.internal.circuit.Circuit;
import dev.sumac.compiler.internal.circuit.CircuitWalker;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.NoisyMax;
import dev.sumac.core.Variable;
import dev.sumac.testkit.Enumeration;
import dev.sumac.testkit.Generators;
import dev.sumac.testkit.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Generated code, the interpreter and enumeration agree, in every form of code. */
class GeneratedCodeTest {
  @Provide
  Arbitrary<Scenario> scenarios() {
    return Generators.scenarios(Generators.networks());
  }

  private static CompileOptions options(Scenario scenario, boolean ownOrder) {
    return ownOrder ? Form.OPTIONS.order(scenario.order()) : Form.OPTIONS;
  }

  @Property(seed = "1", tries = 1500)
  void evidenceAndEveryDerivative(
      @ForAll("scenarios") Scenario scenario, @ForAll Form form, @ForAll boolean ownOrder) {
    Network network = scenario.network();
    CompileOptions options = options(scenario, ownOrder);
    Enumeration truth = Enumeration.of(network, scenario.evidence());
    Evaluator evaluator = form.compile(network, options).model().newEvaluator();
    evaluator.setEvidence(scenario.evidence());
    assertAgrees(evaluator, truth);

    Circuit circuit = CircuitCompiler.compile(network, options, form.thresholds).circuit();
    CircuitWalker interpreter = new CircuitWalker(circuit);
    double scale = Math.pow(10, circuit.range().log10Scale());
    double value = interpreter.upward(Checks.indicators(network, scenario.evidence()));
    assertClose(scale * value, truth.probability());
    double[] derivatives = interpreter.downward();
    double[] expected = truth.derivatives();
    for (int i = 0; i < expected.length; i++) {
      assertClose(scale * derivatives[i], expected[i]);
    }
  }

  @Property(seed = "2", tries = 800)
  void mostProbableExplanation(
      @ForAll("scenarios") Scenario scenario, @ForAll Form form, @ForAll boolean ownOrder) {
    Network network = scenario.network();
    List<String> all = names(network.variables());
    CompileOptions options = options(scenario, ownOrder);
    if (network.factors().stream().anyMatch(NoisyMax.class::isInstance)) {
      options = options.maximized(all);
    } else {
      Circuit circuit = CircuitCompiler.compile(network, options, form.thresholds).circuit();
      assertClose(
          new CircuitWalker(circuit).maximum(Checks.indicators(network, scenario.evidence()))
              * Math.pow(10, circuit.range().log10Scale()),
          Enumeration.of(network, scenario.evidence()).maximum(all));
    }
    Evaluator evaluator = form.compile(network, options).model().newEvaluator();
    evaluator.setEvidence(scenario.evidence());
    int[] states = new int[all.size()];
    double best = Math.pow(10, evaluator.maximize(indices(network, all), states));

    assertClose(best, Enumeration.of(network, scenario.evidence()).maximum(all));
    assertClose(Checks.joint(network, scenario.evidence(), states), best);
  }

  @Property(seed = "3", tries = 800)
  void maximumOverSomeIsABoundAndIsExactWhenConstrained(
      @ForAll("scenarios") Scenario scenario,
      @ForAll Form form,
      @ForAll boolean constrained,
      @ForAll long seed) {
    Network network = scenario.network();
    List<String> over = some(scenario.order(), new Random(seed));
    CompileOptions options = Form.OPTIONS.maximized(constrained ? over : List.of());
    Compilation compilation = form.compile(network, options);
    Evaluator evaluator = compilation.model().newEvaluator();
    // Later calls reuse what earlier ones computed.
    for (Evidence evidence : List.of(scenario.evidence(), Evidence.none(), scenario.evidence())) {
      Enumeration truth = Enumeration.of(network, evidence);
      evaluator.setEvidence(evidence);
      int[] states = new int[network.variables().size()];
      double bound = Math.pow(10, evaluator.maximize(indices(network, over), states));
      assertThat(bound)
          .isBetween(truth.maximum(over) * (1 - 1e-12), truth.probability() * (1 + 1e-12));
      int cell = 0;
      for (int v : indices(network, over)) {
        cell = cell * network.variable(v).size() + states[v];
      }
      assertThat(truth.joint(over)[cell] > 0).isEqualTo(bound > 0);
      if (constrained && !over.isEmpty()) {
        assertThat(compilation.statistics().constrained()).isTrue();
        assertClose(bound, truth.maximum(over));
        assertClose(truth.joint(over)[cell], bound);
      }
    }
  }

  @Property(seed = "4", tries = 1000)
  void specialisedModelsGiveTheSameAnswers(
      @ForAll("scenarios") Scenario scenario, @ForAll Form form, @ForAll long seed) {
    Random random = new Random(seed);
    Evidence evidence = scenario.evidence();
    Map<String, String> given = new HashMap<>();
    List<String> observable = some(scenario.order(), random);
    observable.addAll(evidence.likelihoodVariables());
    evidence
        .states()
        .forEach(
            (variable, state) -> {
              if (random.nextBoolean()) {
                given.put(variable, state);
              } else {
                observable.add(variable);
              }
            });
    CompileOptions options =
        Form.OPTIONS
            .given(Evidence.of(given))
            .observable(observable)
            .targets(some(scenario.order(), random))
            .expectedQueries(random.nextBoolean() ? 1 : Form.OPTIONS.expectedQueries());
    Evaluator evaluator = form.compile(scenario.network(), options).model().newEvaluator();
    evaluator.setEvidence(evidence);
    assertAgrees(evaluator, Enumeration.of(scenario.network(), evidence));
  }

  private static List<String> some(List<String> names, Random random) {
    return new ArrayList<>(names.stream().filter(name -> random.nextBoolean()).toList());
  }

  private static void assertAgrees(Evaluator evaluator, Enumeration truth) {
    Model model = evaluator.model();
    Network network = model.network();
    assertClose(Math.pow(10, evaluator.log10Evidence()), truth.probability());
    double[] all = new double[network.stateCount()];
    boolean possible = truth.probability() > 0;
    assertThat(evaluator.marginals(all)).isEqualTo(possible);
    double[] marginals = possible ? truth.marginals() : all;
    double[] derivatives = truth.derivatives();
    for (Variable target : model.targets()) {
      int v = target.index();
      int offset = network.stateOffset(v);
      double[] one = new double[target.size()];
      assertThat(evaluator.marginal(v, one)).isEqualTo(possible);
      for (int s = 0; s < one.length; s++) {
        assertClose(all[offset + s], marginals[offset + s]);
        assertThat(one[s]).isEqualTo(all[offset + s]);
      }
      if (model.given().states().containsKey(target.name())) {
        continue;
      }
      double[] actual = new double[all.length];
      double scale = Math.pow(10, evaluator.derivatives(new int[] {v}, actual));
      double total = Arrays.stream(derivatives, offset, offset + one.length).sum();
      assertThat(evaluator.retraction(v, one)).isEqualTo(total > 0);
      for (int s = 0; s < one.length; s++) {
        assertClose(scale * actual[offset + s], derivatives[offset + s]);
        assertClose(one[s] * total, derivatives[offset + s]);
      }
    }
  }
}
