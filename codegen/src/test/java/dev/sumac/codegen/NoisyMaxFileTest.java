package dev.sumac.codegen;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.format.Networks;
import dev.sumac.format.ReadOptions;
import dev.sumac.search.MapResult;
import dev.sumac.search.MapSearch;
import java.io.ByteArrayInputStream;
import org.junit.jupiter.api.Test;

/** A noisy-MAX node of many parents, from a GeNIe file to its answers. */
class NoisyMaxFileTest {
  private static final Evidence FAILED = Evidence.of("Failure", "yes");

  /** Each cause occurs once in ten; the first then works nine times in ten, the others half. */
  private static Network causes(int count) {
    StringBuilder text = new StringBuilder("<smile><nodes>");
    StringBuilder parents = new StringBuilder();
    for (int c = 0; c < count; c++) {
      text.append("<cpt id='C" + c + "'><state id='yes'/><state id='no'/>");
      text.append("<probabilities>0.1 0.9</probabilities></cpt>");
      parents.append(" C" + c);
    }
    text.append("<noisymax id='Failure'><state id='yes'/><state id='no'/>");
    text.append("<parents>" + parents + "</parents><parameters>0.9 0.1 0 1");
    text.append(" 0.5 0.5 0 1".repeat(count - 1) + " 0 1</parameters></noisymax></nodes></smile>");
    return Networks.read(
        new ByteArrayInputStream(text.toString().getBytes(UTF_8)), "f", ReadOptions.defaults());
  }

  @Test
  void theCircuitIsLinearInTheParents() {
    CompileOptions options = CompileOptions.defaults();
    assertThat((double) Sumac.analyze(causes(40), options).operations())
        .isLessThan(2.3 * (double) Sumac.analyze(causes(20), options).operations());
  }

  @Test
  void answersHoldOnlyTheFilesVariables() {
    Model model = Sumac.compile(causes(40));
    assertThat(model.query(FAILED).evidenceProbability())
        .isCloseTo(1 - 0.91 * Math.pow(0.95, 39), within(1e-12));

    MapResult mpe = MapSearch.mpe().run(model, FAILED);
    assertThat(mpe.assignment()).hasSize(40).containsEntry("C0", "yes");
    assertThat(mpe.log10Joint()).isCloseTo(Math.log10(0.1 * Math.pow(0.9, 40)), within(1e-12));
  }
}
