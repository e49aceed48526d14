package dev.sumac.cli;

import static dev.sumac.cli.Run.sumac;
import static dev.sumac.cli.Run.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The options of batch that say what to ask, and how to read the columns. */
class BatchQuestionsTest extends Scratch {
  private static final String LABELLED = "Wet,Rain\nyes,yes\nno,no\nyes,no\nno,\n";

  private Run batch(String csv, Object... options) {
    return sumac(
        "batch",
        rain(),
        file("cases.csv", csv),
        Stream.of(options)
            .flatMap(o -> o instanceof String line ? words(line).stream() : Stream.of(o))
            .toList());
  }

  @Test
  void predictionsAreScoredOnStandardErrorAndInTheReport() throws IOException {
    Path report = folder.resolve("report.json");
    Run run = batch(LABELLED, "--predict Rain --report", report).succeeds();
    assertThat(run.out())
        .startsWith("Wet,Rain,status,log10_evidence,P(Rain=yes),P(Rain=no),predicted(Rain)\n");
    assertThat(run.err())
        .isEqualTo(
            """
            sumac: predictions for 3 of 4 rows: accuracy 0.6667, log loss 0.4740, Brier score 0.3350
              actual \\ predicted  yes  no
              yes                 0    1
              no                  0    2
            """);
    Tree json = Tree.parse(Files.readString(report));
    double[] right = {18.0 / 38, 60.0 / 62, 20.0 / 38};
    double brier = 0;
    for (double p : right) {
      brier += 2 * (1 - p) * (1 - p) / 3;
    }
    assertThat(json.fields().keySet())
        .containsExactly("cases", "accuracy", "logLoss", "brier", "confusion");
    assertThat(json.text("cases")).isEqualTo("3");
    assertThat(json.number("logLoss"))
        .isCloseTo(-Math.log(right[0] * right[1] * right[2]) / 3, within(1e-14));
    assertThat(json.number("brier")).isCloseTo(brier, within(1e-14));
    assertThat(json.text("confusion", "yes", "no")).isEqualTo("1");
  }

  @Test
  void aLabelOfProbabilityZeroMakesTheLogLossNull() {
    Run run = batch("Depth,Rain\n>=5,no\n", "--predict Rain --report - -o", folder.resolve("out"));
    assertThat(run.json().text("logLoss")).isNull();
    assertThat(run.err()).contains("log loss infinite");
  }

  @Test
  void aReportNeedsAPredictionAColumnAndAFileOfItsOwn() {
    Path out = folder.resolve("out");
    batch(LABELLED, "--report", out).fails(2, "needs --predict");
    batch(LABELLED, "--predict Rain --report", out, "-o", out).fails(2, "a file each");
    batch(LABELLED, "--predict Rain --report", rain()).fails(2, "also an input");
    batch("Wet\nyes\n", "--predict Rain -e Rain=no").fails(2, "both observed and predicted");
    batch("Wet\nyes\n", "--predict Rain --report - -o", out).fails(2, "no column for 'Rain'");
    assertThat(out).content().contains("predicted(Rain)");
  }

  @Test
  void blanksAreFilledAndTheSearchTakesItsOptions() {
    Run run = batch("Rain,Wet,Depth\n,,>=5\n?,no,1|NA\n", "--impute --exact --no-marginals");
    assertThat(run.succeeds().out().lines().map(line -> line.replaceAll("-\\d[^,]*", "x")))
        .containsExactly(
            "Rain,Wet,Depth,status,log10_evidence,filled(Rain),filled(Wet),filled(Depth)",
            ",,>=5,ok,x,yes,yes,>=5",
            "?,no,1|NA,ok,x,no,no,1");
  }

  @Test
  void theOptionsForColumnsReachTheReader() {
    Run run =
        batch(
            "w=et,Rain,Depth\nyes,no,-9\nyes,no,deep\n",
            "--column w=et=Wet --ignore Rain --missing=-9 --unknown-as-missing --target Rain");
    assertThat(run.succeeds().column("P(Rain=yes)")).allMatch(p -> p.startsWith("0.47368"));
    assertThat(run.err()).contains("'deep' (once)").doesNotContain("-9", "warning");
  }

  @Test
  void aSetOfStatesMayHoldInEveryRow() {
    assertThat(batch("Wet\nNA\n", "-e Depth!=1 --target Rain").column("P(Rain=yes)"))
        .allMatch(p -> Math.abs(Double.parseDouble(p) - 0.1 / 0.34) < 1e-15);
  }

  @Test
  void aCaseWithoutEvidenceHasLogarithmZero() {
    Path cases = file("cases.csv", "Crema,Taste\n,\n");
    assertThat(sumac("batch", Run.ESPRESSO, cases).column("log10_evidence")).containsExactly("0");
    assertThat(sumac("query", Run.ESPRESSO, "--json").json().number("log10Evidence")).isZero();
  }
}
