package dev.sumac.codegen;

import static dev.sumac.codegen.Checks.indices;
import static dev.sumac.codegen.Checks.names;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sumac.core.Evaluator;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.testkit.Generators;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** An evaluator whose evidence changes bit by bit gives the bits of one that starts afresh. */
class IncrementalTest {
  @Provide
  Arbitrary<Network> networks() {
    return Generators.networks();
  }

  @Property(seed = "9", tries = 600)
  void anyChangesAndQuestions(
      @ForAll("networks") Network network, @ForAll Form form, @ForAll long seed) {
    Random random = new Random(seed);
    List<String> targets =
        names(network.variables()).stream().filter(name -> random.nextInt(4) > 0).toList();
    wander(form.compile(network, Form.OPTIONS.targets(targets)).model(), random);
  }

  @Test
  void aCircuitThatIsLargeEnoughByDefault() {
    Compilation compilation = Sumac.compilation(Samples.grid(5, 4, 5), Form.OPTIONS);
    assertThat(compilation.statistics().operations())
        .isGreaterThan(Form.DEFAULT.limits.incrementalOperations());
    wander(compilation.model(), new Random(1));
  }

  /** Whole passes run in between, so the next small change finds very many to catch up with. */
  @Test
  void moreChangesThanALongHasBits() {
    Network network = Samples.naiveBayes(200);
    Model model = Form.ROW_LOOPS.compile(network, Form.OPTIONS).model();
    Evaluator evaluator = model.newEvaluator();
    int[] states = new int[network.variables().size()];
    Arrays.fill(states, Evaluator.UNOBSERVED);
    for (int round = 0; round < 4; round++) {
      Arrays.fill(states, 1, states.length, round % 2);
      evaluator.setStates(states);
      evaluator.log10Evidence();
      states[7] = Evaluator.UNOBSERVED;
      evaluator.observe(7, states[7]);
      Evaluator fresh = model.newEvaluator();
      fresh.setStates(states);
      int[] all = indices(network, names(network.variables()));
      assertThat(derivatives(evaluator, all)).containsExactly(derivatives(fresh, all));
    }
  }

  private static void wander(Model model, Random random) {
    Network network = model.network();
    Evaluator evaluator = model.newEvaluator();
    Map<Variable, Consumer<Evaluator>> findings = new HashMap<>();
    for (int step = 0; step < 40; step++) {
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        Variable variable = network.variable(random.nextInt(network.variables().size()));
        Consumer<Evaluator> finding = finding(variable, random);
        findings.put(variable, finding);
        finding.accept(evaluator);
      }
      Evaluator fresh = model.newEvaluator();
      findings.values().forEach(finding -> finding.accept(fresh));
      for (int questions = random.nextInt(4); questions > 0; questions--) {
        long question = random.nextLong();
        assertThat(ask(evaluator, new Random(question)))
            .containsExactly(ask(fresh, new Random(question)));
      }
    }
  }

  private static Consumer<Evaluator> finding(Variable variable, Random random) {
    if (random.nextInt(4) == 0) {
      double[] weights =
          random.doubles(variable.size(), 0, random.nextInt(8) == 0 ? 1e-290 : 1).toArray();
      return evaluator -> evaluator.setLikelihood(variable.index(), weights);
    }
    int state = random.nextBoolean() ? Evaluator.UNOBSERVED : random.nextInt(variable.size());
    return evaluator -> evaluator.observe(variable.index(), state);
  }

  private static double[] ask(Evaluator evaluator, Random random) {
    int[] some =
        evaluator.model().targets().stream()
            .mapToInt(Variable::index)
            .filter(v -> random.nextBoolean())
            .toArray();
    double[] out = new double[evaluator.model().network().stateCount()];
    switch (random.nextInt(some.length == 0 ? 2 : 5)) {
      case 0 -> out[0] = evaluator.log10Evidence();
      case 1 -> evaluator.marginals(out);
      case 2 -> evaluator.marginal(some[0], out);
      case 3 -> evaluator.retraction(some[0], out);
      default -> out = derivatives(evaluator, some);
    }
    return out;
  }

  private static double[] derivatives(Evaluator evaluator, int[] variables) {
    double[] out = new double[evaluator.model().network().stateCount() + 1];
    out[out.length - 1] = evaluator.derivatives(variables, out);
    return out;
  }
}
