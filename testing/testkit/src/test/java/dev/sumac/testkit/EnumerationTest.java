package dev.sumac.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.core.Evidence;
import dev.sumac.core.ImpossibleEvidenceException;
import dev.sumac.core.Network;
import dev.sumac.core.NetworkBuilder;
import dev.sumac.core.TooLargeException;
import java.util.List;
import org.junit.jupiter.api.Test;

class EnumerationTest {
  private static final Network RAIN =
      Network.builder("rain")
          .variable("Rain", "yes", "no")
          .variable("Grass", "wet", "dry")
          .table("Rain", List.of(), 0.2, 0.8)
          .table("Grass", List.of("Rain"), 1, 0, 0.25, 0.75)
          .build();

  @Test
  void answersHardEvidence() {
    Enumeration wet = Enumeration.of(RAIN, Evidence.of("Grass", "wet"));
    assertThat(wet.probability()).isCloseTo(0.4, within(1e-15));
    assertThat(wet.marginals()).containsExactly(new double[] {0.5, 0.5, 1, 0}, within(1e-15));
    assertThat(wet.derivatives()).containsExactly(new double[] {0.2, 0.2, 0.4, 0.6}, within(1e-15));
  }

  @Test
  void weighsLikelihoodsAndOrdersTheJointAsAsked() {
    Enumeration soft = Enumeration.of(RAIN, Evidence.none().andLikelihood("Rain", 3, 0.5));
    assertThat(soft.joint(List.of("Grass", "Rain")))
        .containsExactly(new double[] {0.6, 0.1, 0, 0.3}, within(1e-15));
    assertThat(soft.maximum(List.of("Grass"))).isCloseTo(0.7, within(1e-15));
  }

  @Test
  void impossibleEvidenceHasDerivativesButNoMarginals() {
    Enumeration none = Enumeration.of(RAIN, Evidence.of("Rain", "yes").and("Grass", "dry"));
    assertThat(none.probability()).isZero();
    assertThat(none.derivatives()).containsExactly(new double[] {0, 0.6, 0.2, 0}, within(1e-15));
    assertThatThrownBy(none::marginals).isInstanceOf(ImpossibleEvidenceException.class);
  }

  @Test
  void aVariableInNoFactorMultipliesThePartitionFunction() {
    Network markov = Network.builder("m").variable("A", "0", "1", "2").factor(List.of(), 5).build();
    assertThat(Enumeration.of(markov, Evidence.none()).probability()).isEqualTo(15);
  }

  @Test
  void refusesALargeNetwork() {
    NetworkBuilder builder = Network.builder("large");
    for (int v = 0; v < 25; v++) {
      builder.variable("V" + v, "0", "1").table("V" + v, List.of(), 0.5, 0.5);
    }
    assertThatThrownBy(() -> Enumeration.of(builder.build(), Evidence.none()))
        .isInstanceOf(TooLargeException.class);
  }
}
