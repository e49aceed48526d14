package dev.sumac.benchmarks.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MarkdownTableTest {
  @Test
  void alignsRoundsAveragesAndDropsWhatWasNotMeasured() {
    MarkdownTable<Double> table =
        new MarkdownTable<>(List.of(2.0, 8.0))
            .text("Network", x -> "n" + x.intValue())
            .number("Peer", x -> Double.NaN)
            .number("Time", x -> x < 5 ? 0.12345 : 12345)
            .ratio("Gain", x -> x);
    assertThat(table)
        .hasToString(
            """
            | Network        |   Time | Gain |
            | -------------- | -----: | ---: |
            | n2             |  0.123 |    2 |
            | n8             | 12,300 |    8 |
            | Geometric mean |        |    4 |
            | Median         |        |    5 |
            """);
  }
}
