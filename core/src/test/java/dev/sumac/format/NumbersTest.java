package dev.sumac.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sumac.format.internal.text.Decimals;
import dev.sumac.format.internal.write.TextOutput;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  private static final int TRIES = 100_000;

  private final Random random = new Random(1);

  private static void assertParsesAsTheJdkDoes(String text) {
    if (Double.compare(Decimals.valueOf(text), Double.parseDouble(text)) != 0) {
      throw new AssertionError(text + " was read as " + Decimals.valueOf(text));
    }
  }

  private static void assertReadsBack(double value) throws IOException {
    StringWriter text = new StringWriter();
    TextOutput out = new TextOutput(text);
    out.number(value);
    out.flush();
    if (Double.parseDouble(text.toString()) != value) {
      throw new AssertionError(value + " was written as " + text);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "-0.0",
        "+.5",
        "5.",
        "1E+2",
        "1e-22",
        "1e-23",
        "4.9e-324",
        "1e-400",
        "1e400",
        "9007199254740993",
        "900719925474099.3",
        "1e99999999999",
        "0e99999999999",
        "0.49999999999999997",
        "0.50000000000000001",
        "0.000000000000000000000000000001",
        "0.1000000000000000055511151231257827",
        "9223372036854775808"
      })
  void edgesParseAsTheJdkDoes(String text) {
    assertParsesAsTheJdkDoes(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".", "-", "1e", "1e+", "1.2.3", "1f", "0x1p1", "NaN", "Infinity"})
  void onlyDecimalsAreNumbers(String text) {
    assertThat(Decimals.valueOf(text)).isNaN();
  }

  @Test
  void randomDecimalsParseAsTheJdkDoes() {
    for (int i = 0; i < TRIES; i++) {
      long digits = random.nextLong() >>> (1 + random.nextInt(30));
      assertParsesAsTheJdkDoes(digits + "e" + (3 - random.nextInt(32)));
    }
  }

  @Test
  void decimalsNearlyHalfwayBetweenDoublesParseAsTheJdkDoes() {
    for (int i = 0; i < TRIES / 4; i++) {
      double value = Math.scalb(i % 8 == 0 ? 1 : random.nextDouble(), -random.nextInt(30));
      BigDecimal sum = new BigDecimal(value).add(new BigDecimal(Math.nextDown(value)));
      BigDecimal halfway = sum.multiply(new BigDecimal("0.5"));
      assertParsesAsTheJdkDoes(halfway.round(new MathContext(16 + i % 3)).toPlainString());
    }
  }

  @Test
  void writtenNumbersReadBackToTheSameBits() throws IOException {
    for (int i = 0; i < TRIES / 4; i++) {
      assertReadsBack(Math.scalb(random.nextDouble(), 2 - random.nextInt(34)));
    }
    for (int power = 0; power < 12; power++) {
      double value = Double.parseDouble("1e-" + power);
      assertReadsBack(Math.nextDown(value));
      assertReadsBack(value);
      assertReadsBack(Math.nextUp(value));
    }
  }

  @Test
  void shortDecimalsAreWrittenShort() throws IOException {
    StringWriter text = new StringWriter();
    TextOutput out = new TextOutput(text);
    out.numbers(new double[] {0, 1, 0.1, 0.00025, 0.3333333, 2.5}, 0, 6, " ").flush();
    assertThat(text).hasToString("0.0 1.0 0.1 0.00025 0.3333333 2.5");
  }
}
