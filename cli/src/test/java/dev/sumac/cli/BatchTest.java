package dev.sumac.cli;

import static dev.sumac.cli.Run.ESPRESSO;
import static dev.sumac.cli.Run.ESPRESSO_CASES;
import static dev.sumac.cli.Run.sumac;
import static dev.sumac.cli.Run.words;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchTest extends Scratch {
  private static final String CLEAN = "id,Wet,Depth\né,yes,1\nb,,NA\n";

  private Run batch(String csv, Object... options) {
    return sumac("batch", rain(), file("cases.csv", csv), List.of(options));
  }

  private static void assertCleanResults(Run run) {
    assertThat(run.succeeds().column("log10_evidence"))
        .extracting(log -> Math.round(1000 * Math.pow(10, Double.parseDouble(log))))
        .containsExactly(230L, 260L);
  }

  @Test
  void resultsFollowTheInputColumns() {
    Run run = batch(CLEAN, "--target", "Rain", "--over", "Rain");
    assertThat(run.out())
        .startsWith(
            "id,Wet,Depth,status,log10_evidence,P(Rain=yes),P(Rain=no),map(Rain),log10_joint\n"
                + "é,yes,1,ok,");
    assertCleanResults(run);
    NamedCsvRecord first = run.rows().get(0);
    assertThat(Double.parseDouble(first.getField("P(Rain=yes)")))
        .isCloseTo(9.0 / 23, within(1e-15));
    assertThat(first.getField("map(Rain)")).isEqualTo("no");
    assertThat(Double.parseDouble(first.getField("log10_joint")))
        .isCloseTo(Math.log10(0.14), within(1e-14));
    assertThat(run.err()).containsOnlyOnce("copied as they are: id");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id;Wet;Depth\r\na;yes;1,0\r\nb;;NA\r\n",
        "id\tWet\tDepth\ra\tyes\t1\rb\t\tNA",
        "sep=|\nid|Wet|Depth\na|yes|1\nb||NA\n",
        "Cases, as exported\n\nid,Wet,Depth\na,yes,1\nb,,NA\n",
        "Wet,,\n,,\nid,Wet,Depth\na,yes,1\nb,,NA\n",
        "\"Quoted\" title\nid;Wet;Depth\na;yes;1\nb;;NA\n",
        "\nid,Wet,Depth\n\na,yes,1\n  \n,,\nb,,NA\n\n",
        "De pth,W_et\n1,yes\nNA,\n",
        "Depth,Wet\n1.0,yes\nNA,?\n",
        " wet , DEPTH\u00a0\n YES ,1\n*,na\n",
        "\"Wet\", \"Depth\"\n\"yes\", \"1\"\n\"NA\", \"NA\"\n",
        "\"the\nid\",Wet,Depth,,\n\"a\nb\",yes,1,,\nb,NA,NA\n"
      })
  void spellingsOfOneFileGiveOneResult(String csv) {
    assertCleanResults(batch(csv));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void standardInputMayHaveAnyEncoding(String charset) {
    Run run = Run.withInput(CLEAN.getBytes(Charset.forName(charset)), "batch", rain(), "-");
    assertCleanResults(run);
    assertThat(run.column("id")).containsExactly("é", "b");
    assertThat(run.err().contains("read as Windows-1252")).isEqualTo(charset.endsWith("1252"));
  }

  @Test
  void anotherCodePageCanBeNamed() {
    byte[] csv = CLEAN.replace("é", "дождь").getBytes(Charset.forName("windows-1251"));
    assertThat(Run.withInput(csv, "batch", rain(), "-", "--encoding", "cp1251").column("id"))
        .containsExactly("дождь", "b");
    Run.withInput(csv, "batch", rain(), "-", "--encoding", "UTF-8").fails(2, "not valid");
  }

  @Test
  void emptyCellsAloneAreACaseWhenEveryColumnIsAVariable() {
    assertThat(batch("Wet,Depth\n,\nyes,1\n").column("status")).containsExactly("ok", "ok");
  }

  @Test
  void rowsWithoutAnAnswerKeepTheirPlace() {
    Run run = batch("Title\nRain,Depth\nno,>=5\nmaybe,1\nyes\nyes,1,extra\nyes,1\n");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.column("status"))
        .containsExactly("impossible", "invalid", "invalid", "invalid", "ok");
    assertThat(run.column("P(Rain=yes)")).containsExactly("", "", "", "", "1");
    assertThat(run.err())
        .contains("cases.csv:3: the evidence has probability zero")
        .contains("cases.csv:4: variable 'Rain' has no state 'maybe'")
        .contains("cases.csv:5: the header has 2 columns and this row 1")
        .contains("cases.csv:6: the header has 2 columns and this row 3, with [extra]");
  }

  @Test
  void impossibleRowsAreNoError() {
    assertThat(batch("Rain,Depth\nno,>=5\n", "--over", "Wet").succeeds().column("map(Wet)"))
        .containsExactly("");
  }

  @Test
  void aRowThatObservesAMapVariableIsInvalid() {
    Run run = batch("Rain,Wet\nyes,yes\n,yes\n", "--over", "Rain");
    assertThat(run.column("map(Rain)")).containsExactly("", "no");
    assertThat(run.err()).contains("cases.csv:2: variable 'Rain' is both observed and asked for");
  }

  @Test
  void ambiguousSpellingsAreRefused() {
    Path net =
        file(
            "n.bif",
            "network n {} variable V { type discrete [ 2 ] { ab, AB }; }"
                + " probability (V) { table .1, .9; }");
    Run run = sumac("batch", net, file("cases.csv", "V\nAB\nAb\n ab\n"));
    assertThat(run.column("P(V=AB)")).containsExactly("1", "", "0");
    assertThat(run.err()).contains("'Ab' could be 'ab' or 'AB'");
  }

  @Test
  void aRowOfIndicesIsNotTakenForTheHeader() {
    Path net = file("m.uai", "MARKOV 2 2 2 1 2 0 1 4 10 30 20 40");
    sumac("batch", net, file("cases.csv", "x,y\n0,1\n1,1\n")).fails(2, "no column is a variable");
  }

  @Test
  void unusableFilesAreRefused() {
    batch("id,Wett\n1,yes\n").fails(2, "cases.csv:1: no column", "'Wett'", "'Wet'");
    batch("Wet,wet\nyes,no\n").fails(2, "cases.csv:1: ", "both variable 'Wet'");
    batch("").fails(2, "empty");
    batch(CLEAN, "-e", "Wet=no").fails(2, "has both a column");
    batch(CLEAN, "--exact").fails(2, "need --over");
  }

  @Test
  void aFileThatCannotBeReadToItsEndLeavesTheOldOutputAsItWas() {
    Path out = file("out.csv", "old");
    byte[] csv = ("Wet\n" + "yes\n".repeat(20_000) + "\u00e9").getBytes(ISO_8859_1);
    Run.withInput(csv, "batch", rain(), "-", "--encoding", "UTF-8", "-o", out)
        .fails(2, "not valid");
    assertThat(out).hasContent("old");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @Test
  void anOutputNeverReplacesAnInput() throws IOException {
    Path cases = file("cases.csv", CLEAN);
    Path link = Files.createLink(folder.resolve("link.csv"), cases);
    for (Path output : List.of(cases, link, rain())) {
      sumac("batch", rain(), cases, "-o", output).fails(2, "also an input");
    }
    assertThat(cases).content(UTF_8).isEqualTo(CLEAN);
  }

  @Test
  void formulasStayText() {
    Run run = batch("=note,Wet\n=1+1,yes\n@A1,yes\n -x,yes\n+A,yes\n-1.5,yes\n\"a,\"\"b\",yes\n");
    assertThat(run.column("'=note"))
        .containsExactly("'=1+1", "'@A1", "' -x", "'+A", "-1.5", "a,\"b");
  }

  @Test
  void evidenceForEveryRowIsCompiledIn() {
    Run run = batch("Wet\nyes\n", "-e", "Depth=1", "--no-marginals");
    assertThat(run.out()).startsWith("Wet,status,log10_evidence\nyes,ok,-0.63827216");
  }

  @Test
  void threadsChangeNothing() {
    StringBuilder csv = new StringBuilder("id,Wet,Depth\n");
    int rows = 90_000;
    for (int row = 0; row < rows; row++) {
      csv.append(row).append(row % 2 == 0 ? ",yes" : ",no").append(row % 7 == 0 ? ",NA\n" : ",1\n");
    }
    Path out = folder.resolve("out.csv");
    Run one = batch(csv.toString(), "--threads", 1, "--target", "Rain");
    batch(csv.toString(), "--threads", 3, "--target", "Rain", "-o", out).succeeds();
    assertThat(out).hasBinaryContent(one.out().getBytes(UTF_8));
    assertThat(one.column("id"))
        .isEqualTo(IntStream.range(0, rows).mapToObj(Integer::toString).toList());
  }

  @Test
  void rowsAgreeWithMap() {
    List<String> over = words("--over Beans,Grind,Limescale,Pump,Heater");
    NamedCsvRecord row = sumac("batch", ESPRESSO, ESPRESSO_CASES, over).succeeds().rows().get(0);
    Tree map = sumac("map", ESPRESSO, over, words("-e Crema=thin -e ShotTime=long --json")).json();
    assertThat(row.getField("map(Limescale)")).isEqualTo("heavy");
    assertThat(Double.parseDouble(row.getField("log10_joint")))
        .isCloseTo(map.number("log10Joint"), within(1e-13));
  }
}
