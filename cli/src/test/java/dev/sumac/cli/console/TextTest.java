package dev.sumac.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  @ParameterizedTest
  @CsvSource({"0, 0", "1, 1", "0.25, 0.2500", "0.999999, 1.0000", "3.21e-7, 3.21e-7"})
  void onlyZeroLooksLikeZero(double p, String shown) {
    assertThat(Text.probability(p)).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "-1, 0.1", "-1568.5, 3.16e-1569", "606.279, 1.90e606", "-7.00001, 1.00e-7"})
  void powersGoBeyondDoubles(double log10, String shown) {
    assertThat(Text.powerOfTen(log10)).isEqualTo(shown);
  }

  @Test
  void amountsAreGrouped() {
    assertThat(Text.count(1_234_567, "row")).isEqualTo("1,234,567 rows");
    assertThat(Text.bytes(3 << 19)).isEqualTo("1.5 MiB");
  }

  @Test
  void columnsAlignByWhatATerminalShows() {
    assertThat(new TextTable().row("天気", "a").row("e\u0301", "b").row("\033", "c"))
        .hasToString("天気  a\ne\u0301     b\n\\x1b  c\n");
  }
}
