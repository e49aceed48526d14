package dev.sumac.benchmarks.harness;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sumac.benchmarks.peers.Engine;
import dev.sumac.codegen.Sumac;
import dev.sumac.core.Model;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgreementTest {
  private final Workload workload = Synthetic.sampled(Synthetic.chain(6, 1), 2);
  private final Model model = Sumac.compile(workload.network());
  private final Agreement agreement =
      new Agreement(workload, Engines.interpreter(workload.network()), 10);

  @Test
  void acceptsRightAnswers() {
    BatchCall batch = BatchCall.of(model, workload, 2 * workload.cases().size(), 1);
    batch.run();
    assertThatCode(() -> agreement.check("single", Engines.generated(model)))
        .doesNotThrowAnyException();
    assertThatCode(() -> agreement.check("batch", batch.answers())).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-8, Double.NaN})
  void refusesASmallErrorOrNaN(double error) {
    Engine right = Engines.generated(model);
    Engine wrong =
        (states, marginals) -> {
          right.answer(states, marginals);
          marginals[4] += error;
        };
    assertThatThrownBy(() -> agreement.check("the peer", wrong))
        .hasMessageContaining("the peer gives Pr(X1=middle)");
  }

  @Test
  void refusesAWrongBatch() {
    BatchCall batch = BatchCall.of(model, workload, workload.cases().size(), 1);
    batch.run();
    Arrays.fill(batch.answers().marginal(5, 2), 200, 256, 0);
    assertThatThrownBy(() -> agreement.check("batch", batch.answers()))
        .hasMessageContaining("Pr(X5=high) = 0.0");
  }
}
