package dev.sumac.benchmarks.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentTest {
  @Test
  void theBiasesOfAStructureShareItsRootsAndLeaves() {
    Instance deterministic = new Cell(2, 0).instance(1, 0);
    Instance noisy = new Cell(2, 0.5).instance(1, 0);
    assertThat(deterministic.over()).hasSizeBetween(15, 25).isEqualTo(noisy.over());
    assertThat(deterministic.evidence().states().keySet())
        .isEqualTo(noisy.evidence().states().keySet())
        .doesNotContainAnyElementsOf(noisy.over());
    assertThat(new Cell(2, 0).instance(1, 1).over()).isNotEqualTo(noisy.over());
  }

  @Test
  void evidenceIsPossibleEvenInADeterministicNetwork() {
    for (int structure = 0; structure < 5; structure++) {
      Instance instance = new Cell(1, 0).instance(1, structure);
      Network network = instance.network();
      CompileOptions once = CompileOptions.defaults().expectedQueries(1);
      assertThat(Sumac.compile(network, once).log10Evidence(instance.evidence())).isFinite();
    }
  }

  @Test
  void aLedgerKeepsItsOutcomesOnlyToResume(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("outcomes.csv");
    List<Outcome> outcomes = Outcome.ofAllMethods(new Cell(1, 0.25), 1, 0);
    assertThat(outcomes).hasSameSizeAs(Method.ALL).anyMatch(Outcome::solved);
    new Ledger(file, false).append(outcomes);
    assertThat(new Ledger(file, true).read()).isEqualTo(outcomes);
    assertThat(new Ledger(file, false).read()).isEmpty();
  }

  @Test
  void theWeightedMeanFollowsTheCost() {
    Widths.Summary summary = Widths.Summary.of(List.of(2.0, 2.0, 3.0, 4.0));
    assertThat(summary.mean()).isEqualTo(2.75);
    assertThat(summary.weightedMean()).isCloseTo(3, within(1e-12));
  }
}
