package dev.sumac.cases.internal.table;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import tools.jackson.core.io.NumberOutput;

/** The printer of probabilities writes what Jackson's printer of all doubles does. */
class ProbabilitiesTest {
  private final byte[] bytes = new byte[24];

  @Test
  void randomValuesOfEveryMagnitude() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 1_000_000; i++) {
      check(Math.pow(10, -3 * random.nextDouble()));
    }
  }

  @Test
  void shortDecimalsAndTheirNeighbours() {
    for (int i = 1; i <= 100_000; i++) {
      check(i / 1e5);
      check(Math.nextUp(i / 1e5));
      check(Math.nextDown(i / 1e5));
    }
  }

  /** These can lie exactly halfway between two decimals. */
  @Test
  void shortBinaryFractions() {
    for (int i = 1; i < 1 << 20; i++) {
      check(Math.scalb((double) i, -20));
    }
  }

  @Test
  void theEndsOfTheRange() {
    assertThat(List.of(0.001, Math.nextDown(1.0), 0.3)).allMatch(Probabilities::canPrint);
    assertThat(List.of(Math.nextDown(0.001), 1.0, 0.5, -0.3, Double.NaN))
        .noneMatch(Probabilities::canPrint);
  }

  private void check(double value) {
    if (Probabilities.canPrint(value)) {
      String printed = new String(bytes, 3, Probabilities.print(value, bytes, 3) - 3, US_ASCII);
      assertEquals(NumberOutput.toString(value, true), printed);
    }
  }
}
