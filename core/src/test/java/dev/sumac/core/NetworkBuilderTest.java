package dev.sumac.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkBuilderTest {
  private static final List<String> NONE = List.of();

  private final List<String> warnings = new ArrayList<>();
  private final NetworkBuilder builder =
      Network.builder("n").onWarning(warnings::add).variable("A", "a", "b").variable("B", "x", "y");

  private static void assertRefused(ThrowingCallable call, String cause) {
    assertThatThrownBy(call).isInstanceOf(InvalidInputException.class).hasMessageContaining(cause);
  }

  private double[] tableOfA(double... values) {
    Network network = builder.table("B", NONE, 1, 0).table("A", NONE, values).build();
    return ((Table) network.factors().get(0)).values();
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0", "0.501, 0", "0.499, 0", "0.5011, 1", "0.51, 1", "0.49, 1"})
  void aRowNearOneIsRenormalisedAndWarnedOfPastAThousandth(double second, int warned) {
    double sum = 0.5 + second;
    assertThat(tableOfA(0.5, second)).containsExactly(0.5 / sum, second / sum);
    assertThat(warnings).hasSize(warned);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5101, 0.4899, 0})
  void aRowFarFromOneIsRefused(double second) {
    assertRefused(() -> tableOfA(0.5, second), "row 1 of the table of 'A' sums to");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e-300, Double.NaN, Double.POSITIVE_INFINITY})
  void aBadEntryIsRefused(double entry) {
    assertRefused(() -> tableOfA(1, entry), "has the entry " + entry);
    assertRefused(() -> builder.factor(List.of("A"), 1, entry), "has the entry " + entry);
  }

  @Test
  void theCallersArrayIsCopiedAndNegativeZeroIsZero() {
    double[] values = {-0.0, 0.9999};
    assertThat(tableOfA(values)).isEqualTo(new double[] {0.0, 1});
    assertThat(values[1]).isEqualTo(0.9999);
  }

  @Test
  void wrongPartsAreRefusedByName() {
    assertRefused(() -> builder.variable("A", "a"), "'A' is declared twice");
    assertRefused(() -> builder.variable("C"), "'C' has no states");
    assertRefused(() -> builder.variable("C", "c", "c"), "two states named 'c'");
    assertRefused(() -> builder.table("A", List.of("B"), 1, 0), "has 2 entries but needs 4");
    assertRefused(() -> builder.table("A", List.of("C"), 1, 0), "unknown variable 'C'");
    assertRefused(() -> builder.table("A", List.of("B", "B"), 1, 0), "repeated");
    assertRefused(() -> builder.table("A", List.of("A"), 1, 0, 0, 1), "cycle: A -> A");
    assertRefused(
        () -> builder.noisyMax("A", List.of("B"), List.of(), new double[] {0, 1}), "0 effects");
    assertRefused(() -> builder.table("A", NONE, 1, 0).table("A", NONE, 1, 0), "two tables");
    assertRefused(builder::build, "'B' has no table");
    assertRefused(() -> builder.factor(List.of("B"), 1, 2).build(), "cannot mix");
    assertRefused(() -> Network.builder("n").build(), "no variables");
  }

  @Test
  void aCycleIsSpeltOutInTheDirectionOfItsArcs() {
    builder.variable("C", "c").variable("D", "d");
    builder.table("A", List.of("B"), 1, 0, 0, 1).table("B", List.of("D"), 1, 0);
    builder.table("C", List.of("B"), 1, 1).table("D", List.of("C"), 1);
    assertRefused(builder::build, "cycle: B -> C -> D -> B");
  }

  @Test
  void aLongChainNeedsNoDeepStack() {
    NetworkBuilder chain = Network.builder("chain");
    int length = 50_000;
    for (int v = 0; v < length; v++) {
      chain.variable("V" + v, "s");
    }
    for (int v = 0; v < length; v++) {
      chain.table("V" + v, v + 1 < length ? List.of("V" + (v + 1)) : NONE, 1);
    }
    assertThat(chain.build().factors()).hasSize(length);
  }

  @Test
  void aBuiltNetworkDoesNotChangeWithItsBuilder() {
    Network network = builder.factor(List.of("B", "A"), 1, 2, 3, 4).build();
    builder.variable("C", "c").factor(List.of("C"), 1);
    assertThat(network.find("C")).isEmpty();
    assertThat(network.factors()).hasSize(1);
    assertThat(network.factors().get(0).valueAt(new int[] {0, 1})).isEqualTo(3);
  }
}
