package dev.sumac.codegen;

import static dev.sumac.codegen.Checks.assertClose;
import static dev.sumac.codegen.Checks.assertRefused;
import static dev.sumac.codegen.Checks.indices;
import static dev.sumac.codegen.Checks.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.Factor;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.NoisyMax;
import dev.sumac.core.Variable;
import dev.sumac.runtime.ModelJar;
import dev.sumac.testkit.Enumeration;
import dev.sumac.testkit.Generators;
import dev.sumac.testkit.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The derivatives of Pr(e) by all table entries, in every form of code. */
class GradientTest {
  private static final CompileOptions OPTIONS = Form.OPTIONS.gradient(true);

  @Provide
  Arbitrary<Scenario> scenarios() {
    return Generators.scenarios(Generators.networks());
  }

  @Property(seed = "1", tries = 400)
  void agreesWithEnumeration(
      @ForAll("scenarios") Scenario scenario,
      @ForAll Form form,
      @ForAll boolean ownOrder,
      @ForAll boolean specialised) {
    Network network = scenario.network();
    Evidence evidence = scenario.evidence();
    CompileOptions options = ownOrder ? OPTIONS.order(scenario.order()) : OPTIONS;
    if (specialised) {
      options =
          options
              .given(Evidence.of(evidence.states()))
              .observable(evidence.likelihoodVariables())
              .targets(List.of());
    }
    Evaluator evaluator = form.compile(network, options).model().newEvaluator();
    evaluator.setEvidence(evidence);
    assertGradient(evaluator, evidence);
    if (!specialised) {
      // One change takes the incremental passes, which must serve the other queries too.
      Variable changed = network.variable(scenario.order().get(0));
      evidence = evidence.without(changed.name()).and(changed.name(), changed.states().get(0));
      evaluator.observe(changed.index(), 0);
      assertGradient(evaluator, evidence);
      double[] derivatives = new double[network.stateCount()];
      double log10 =
          evaluator.derivatives(indices(network, names(network.variables())), derivatives);
      double[] expected = Enumeration.of(network, evidence).derivatives();
      for (int i = 0; i < expected.length; i++) {
        assertClose(derivatives[i] * Math.pow(10, log10), expected[i]);
      }
    }
  }

  private static void assertGradient(Evaluator evaluator, Evidence evidence) {
    Network network = evaluator.model().network();
    double[] gradient = new double[network.entryCount()];
    evaluator.gradient(0, gradient);
    double[] expected = enumerate(network, evidence);
    for (int e = 0; e < expected.length; e++) {
      assertClose(gradient[e], expected[e]);
    }
  }

  @Property(seed = "2", tries = 100)
  void farBelowTheRangeOfADouble(@ForAll("scenarios") Scenario scenario) {
    Scenario faint = Faint.of(scenario);
    Evaluator evaluator = Form.ROWS.compile(faint.network(), OPTIONS).model().newEvaluator();
    evaluator.setEvidence(faint.evidence());
    double[] gradient = new double[faint.network().entryCount()];
    evaluator.gradient(Faint.LOG10, gradient);
    double[] expected = enumerate(scenario.network(), scenario.evidence());
    for (int e = 0; e < expected.length; e++) {
      assertClose(gradient[e], expected[e]);
    }
  }

  @Property(seed = "3", tries = 15)
  void aJarKeepsIt(@ForAll("scenarios") Scenario scenario, @ForAll Form form) throws IOException {
    Path jar = Files.createTempFile("model", ".jar");
    form.compile(scenario.network(), OPTIONS).writeJar(jar, "Stored", false);
    Model loaded = ModelJar.load(jar);
    Files.delete(jar);
    assertThat(loaded.hasGradient()).isTrue();
    Evaluator evaluator = loaded.newEvaluator();
    evaluator.setEvidence(scenario.evidence());
    assertGradient(evaluator, scenario.evidence());
  }

  @Example
  void theUnitOfTheEvidenceGivesTheGradientOfItsLogarithm() {
    Network asia = Samples.asia();
    Evaluator evaluator = Sumac.compile(asia, OPTIONS).newEvaluator();
    evaluator.setEvidence(Evidence.of("asia", "yes").and("dysp", "yes"));
    double[] gradient = new double[asia.entryCount()];
    evaluator.gradient(evaluator.log10Evidence(), gradient);
    assertThat(gradient[asia.entryOffset(asia.variable("asia").index())])
        .isCloseTo(1 / 0.01, within(1e-11));
    assertRefused(() -> evaluator.gradient(0, new double[3]), "needs 36");
    assertRefused(() -> evaluator.gradient(Double.NEGATIVE_INFINITY, gradient), "finite");
  }

  @Example
  void otherModelsSayThatTheyLackIt() {
    Model model = Sumac.compile(Samples.asia());
    assertThat(model.hasGradient()).isFalse();
    assertRefused(() -> model.newEvaluator().gradient(0, new double[36]), "without the gradient");
  }

  /** Each joint state adds the product of all the other factors to the entries that it uses. */
  private static double[] enumerate(Network network, Evidence evidence) {
    double[] gradient = new double[network.entryCount()];
    double[] weights = Checks.indicators(network, evidence);
    List<Factor> factors = network.factors();
    Checks.forEachState(
        network,
        states -> {
          double weight = 1;
          for (int v = 0; v < states.length; v++) {
            weight *= weights[network.stateOffset(v) + states[v]];
          }
          double[] values = factors.stream().mapToDouble(f -> f.valueAt(states)).toArray();
          for (int f = 0; weight > 0 && f < values.length; f++) {
            double others = weight;
            for (int g = 0; g < values.length; g++) {
              others *= g == f ? 1 : values[g];
            }
            if (factors.get(f) instanceof NoisyMax noisy) {
              addNoisyMax(noisy, states, others, gradient, network.entryOffset(f));
            } else {
              int cell = 0;
              for (Variable variable : factors.get(f).scope()) {
                cell = cell * variable.size() + states[variable.index()];
              }
              gradient[network.entryOffset(f) + cell] += others;
            }
          }
        });
    return gradient;
  }

  /** With one proposal fixed, the others must reach the child's state, or not exceed it. */
  private static void addNoisyMax(
      NoisyMax noisy, int[] states, double weight, double[] gradient, int first) {
    int parents = noisy.scope().size() - 1;
    int width = noisy.leak().length;
    int child = states[noisy.scope().get(parents).index()];
    List<double[]> rows = new ArrayList<>();
    int[] starts = new int[parents + 1];
    for (int p = 0; p < parents; p++) {
      int row = width * states[noisy.scope().get(p).index()];
      rows.add(Arrays.copyOfRange(noisy.effect(p), row, row + width));
      starts[p] = first + row;
      first += noisy.effect(p).length;
    }
    rows.add(noisy.leak());
    starts[parents] = first;
    for (int fixed = 0; fixed <= parents; fixed++) {
      double exactly = 0;
      double weaker = 1;
      for (int p = 0; p <= parents; p++) {
        if (p != fixed) {
          double below = Arrays.stream(rows.get(p), child + 1, width).sum();
          exactly = exactly * (rows.get(p)[child] + below) + weaker * rows.get(p)[child];
          weaker *= below;
        }
      }
      for (int proposal = child; proposal < width; proposal++) {
        gradient[starts[fixed] + proposal] += weight * (exactly + (proposal == child ? weaker : 0));
      }
    }
  }
}
