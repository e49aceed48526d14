package dev.sumac.codegen;

import static dev.sumac.codegen.Checks.assertClose;
import static dev.sumac.codegen.Checks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.ImpossibleEvidenceException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.Posterior;
import dev.sumac.internal.engine.CompiledModel;
import dev.sumac.internal.passes.LinkedProgram;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a model and its evaluators promise, besides the right numbers. */
class EvaluatorTest {
  private static final Network NETWORK = Samples.naiveBayes(3);
  private static final Model MODEL = Sumac.compile(NETWORK, Form.OPTIONS);

  @Test
  void badEvidenceIsNamedAndChangesNothing() {
    Evaluator evaluator = MODEL.newEvaluator();
    evaluator.setEvidence(Evidence.of("f0", "a"));
    Evidence good = Evidence.of("f1", "a");
    assertRefused(() -> evaluator.setEvidence(good.and("clas", "x")), "class");
    assertRefused(() -> evaluator.setEvidence(good.and("f2", "nevr")), "never");
    assertRefused(() -> evaluator.setEvidence(good.andLikelihood("class", 1)), "needs 2 weights");
    assertRefused(() -> evaluator.setLikelihood(0, new double[] {1, -1}), "not negative");
    assertRefused(() -> evaluator.setLikelihood(0, new double[] {1, Double.NaN}), "NaN");
    assertRefused(() -> evaluator.setStates(new int[] {0, 0, 0, 3}), "no state with index 3");
    assertRefused(() -> evaluator.setStates(new int[3]), "has 4 variables");
    assertRefused(() -> evaluator.observe(4, 0), "no variable with index 4");
    assertRefused(() -> evaluator.marginals(new double[2]), "needs 11");
    assertClose(Math.pow(10, evaluator.log10Evidence()), 0.3 * 0.9 + 0.7 * 0.1);
  }

  @Test
  void aQueryOutsideTheDeclarationIsRefused() {
    Model model =
        Sumac.compile(
            NETWORK,
            Form.OPTIONS
                .observable(List.of("f0"))
                .targets(List.of("class"))
                .given(Evidence.of("f2", "a")));
    assertRefused(() -> model.query(Evidence.of("f1", "a")), "'f1' was not compiled as observable");
    assertRefused(() -> model.query(Evidence.of("f2", "b")), "f2=a was compiled in");
    assertRefused(
        () -> model.query(Evidence.none()).marginal("f0"), "'f0' was not compiled as a target");
  }

  @Test
  void impossibleEvidenceHasNoMarginals() {
    Posterior posterior = MODEL.query(Evidence.of("f0", "never"));
    assertThat(posterior.isPossible()).isFalse();
    assertThat(posterior.log10Evidence()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThatThrownBy(() -> posterior.marginal("class"))
        .isInstanceOf(ImpossibleEvidenceException.class);
  }

  @ParameterizedTest
  @CsvSource({"0.5, DEFAULT", "1e-300, DEFAULT", "0.5, TABLES_AND_ROWS"})
  void aWarmQueryAllocatesNothing(double weight, Form form) {
    Evaluator evaluator = form.compile(Samples.grid(3, 3, 4), Form.OPTIONS).model().newEvaluator();
    double[] weights = {weight, weight, 0};
    double[] out = new double[evaluator.model().network().stateCount()];
    int[] over = {1, 3};
    int[] states = new int[9];
    Runnable query =
        () -> {
          evaluator.setLikelihood(0, weights);
          evaluator.setLikelihood(8, weights);
          evaluator.observe(4, 1);
          evaluator.marginals(out);
          evaluator.retraction(4, out);
          evaluator.observe(4, 2);
          evaluator.derivatives(over, out);
          evaluator.maximize(over, states);
        };
    LinkedProgram linked = ((CompiledModel) evaluator.model()).linked();
    linked.await();
    linked.maxCode(over).await();
    for (int i = 0; i < 10; i++) {
      query.run();
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    int queries = 5000;
    for (int i = 0; i < queries; i++) {
      query.run();
    }
    // The smallest object takes 16 bytes, and the JIT makes a few strings along the way.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4L * queries);
  }

  @Test
  void threadsShareAModel() {
    List<Evidence> cases = List.of(Evidence.of("f0", "a"), Evidence.of("f1", "b"), Evidence.none());
    List<Double> alone = cases.stream().map(e -> MODEL.query(e).probability("class", "x")).toList();
    assertThat(
            IntStream.range(0, 50_000)
                .parallel()
                .filter(
                    i ->
                        MODEL.query(cases.get(i % 3)).probability("class", "x")
                            != alone.get(i % 3)))
        .isEmpty();
  }

  @Test
  void noThreadKeepsADroppedModel() throws InterruptedException {
    WeakReference<Model> dropped = new WeakReference<>(usedModel());
    for (int i = 0; i < 100 && dropped.get() != null; i++) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(dropped.get()).isNull();
  }

  private static Model usedModel() {
    Model model = Sumac.compile(NETWORK, Form.OPTIONS);
    assertThat(model.query(Evidence.none()).isPossible()).isTrue();
    return model;
  }
}
