package dev.sumac.cases;

import static dev.sumac.cases.Garden.score;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import dev.sumac.core.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a text becomes a header and rows. */
class CaseFileTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        // R, with and without quotes and row names.
        "\"\",\"Soil\",\"Shade\"\n\"1\",\"clay\",1\n\"2\",\"rich loam\",NA\n",
        "\"Soil\" \"Shade\"\n\"clay\" 1\n\"rich loam\" NA\n",
        "\"Soil\" \"Shade\"\n\"7\" \"clay\" 1\n\"4\" \"rich loam\" NA\n",
        "\"Soil\",\"Shade\"\n\"a\",\"clay\",1\n\"b\",\"rich loam\",NA\n",
        "Soil,Shade\n1,clay,1\n2,rich loam,NA\n",
        "Soil\tShade\nfront\tclay\t1\nback\trich loam\t\n",
        "\"note\" \"Soil\" \"Shade\"\n\"a \\\"b\\\"\" \"clay\" 1\n\"12\\\" c\" \"rich loam\" NA\n",
        // numpy, and columns that were lined up by hand.
        "# Soil Shade\nclay 1.000000000000000000e+00\nrich_loam nan\n",
        "# Soil,Shade\nclay,1\nrich loam,\n",
        "  Soil       Shade\n\n  clay     \t 1  \n  rich_loam  ?\n",
        "Soil|Shade\nclay|1\nrich loam|\n",
        // A stray quote in the header.
        "\"Soil,Shade\nclay,1\nrich loam,\n",
        // Titles that hold names.
        "Soil and Shade\nSoil,Shade\nclay,1\nrich loam,\n",
        "Soil:\nas measured\nSoil,Shade\nclay,1\nrich loam,\n",
        // Netica.
        "// ~->[CASE-1]->~\n// a note\nIDnum\tSoil\tShade\n1\t#0\t1 // why\n/* 2\tsand\t0\n*/\n3\t#2\t*\n",
        "// ~->[CASE-1]->~\nIDnum \tSoil   Shade\n1  clay  {1}\n\n2  rich_loam  {0, 1}\n",
        // Lists that their writer did not quote.
        "Soil,Shade\nclay,1\nrich loam,{0,1}\n"
      })
  void eachWritersFileGivesTheSameCases(String text) {
    assertThat(score(text).permille()).containsExactly(50L, 200L);
  }

  @Test
  void rowNamesKeepAColumnAndAreTold() {
    Outcome outcome = score("\"Soil\"\n\"x\" \"sand\"\n\"y\" \"clay\"\n");
    assertThat(outcome.rows().get(0)).startsWith("x", "sand", "ok");
    assertThat(outcome.notices()).contains("in:1: the rows have one more cell");
  }

  @Test
  void anExtraCellIsNotAlwaysARowName() {
    assertThat(score("pH\n5,5\n7,25\n").permille()).containsExactly(600L, 400L);
    assertThat(score("pH\n5,5\n").notices()).contains("in:2: there is one column");
    assertThat(score("\"Shade\"\n\"1\",0\n\"2\",1\n").permille()).containsExactly(900L, 100L);
    assertThat(score("Soil\nrich loam\n").permille()).containsExactly(200L);
    assertThat(score("pH,Soil\n(4,6],clay\n(6,9],sand\n").permille()).containsExactly(300L, 120L);
    assertThat(score("Soil\tShade\nclay\t1\t\nsand\t0\t\n").permille()).containsExactly(50L, 270L);
    assertThat(score("pH,Soil\n5,5,clay\n7,5,sand\n").column("status")).containsOnly("invalid");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"12\" pot\",sand,0",
        "\"never closed,sand,0",
        "x,\"sand,0",
        "x,sand,\"0",
        "x,\"sa\"nd,0"
      })
  void aStrayQuoteSpoilsItsOwnRowAndCitesItsOwnLine(String row) {
    for (String later : List.of("x", "\"quoted, too\"", "\"\"")) {
      String good = "x,clay,1\n".repeat(999);
      Outcome outcome = score("note,Soil,Shade\n" + good + row + "\n" + good + later + ",sand,0\n");
      assertThat(outcome.scored().rows()).isEqualTo(2000);
      assertThat(outcome.scored().invalid()).isEqualTo(1);
      assertThat(outcome.permille().subList(998, 1001)).containsExactly(50L, -1L, 50L);
      assertThat(outcome.permille()).endsWith(270L);
      assertThat(outcome.notices()).contains("in:1001: a quote");
    }
  }

  @Test
  void twoStrayQuotesDoNotSwallowRowsWithoutAWord() {
    assertThat(score("Soil,Shade\n\"clay,1\nsand,0\nclay\",1\n").permille())
        .containsExactly(-1L, 270L, -1L);
    assertThat(score("note,Soil\n\"a,clay\nb,sand\nc,clay\"\n").scored().rows()).isEqualTo(3);
    assertThat(score("note,Soil\n\"a,clay\nb,sand\n3\",clay\n").notices())
        .contains("in:2: warning: a quoted cell runs to line 4");
    assertThat(score("note,Soil\n\"a\nb\",clay\n3\" pot,sand\n").notices()).doesNotContain("quot");
  }

  @Property(tries = 200)
  void whatALibraryWritesIsReadBackWhole(
      @ForAll @Size(min = 1, max = 6)
          List<
                  @StringLength(max = 8) @Chars({'a', '"', ',', ';', '\n', '\r', ' ', '\\', '{'})
                  String>
              notes,
      @ForAll @IntRange(max = 2) int separator,
      @ForAll boolean quoteAll)
      throws IOException {
    StringWriter text = new StringWriter();
    try (CsvWriter csv =
        CsvWriter.builder()
            .fieldSeparator(",;\t".charAt(separator))
            .quoteStrategy(quoteAll ? QuoteStrategies.ALWAYS : QuoteStrategies.EMPTY)
            .build(text)) {
      csv.writeRecord("before", "Soil", "after");
      notes.forEach(note -> csv.writeRecord(note, "sand", note));
    }
    Outcome outcome = score(text.toString());
    assertThat(outcome.column("before")).isEqualTo(notes).isEqualTo(outcome.column("after"));
    assertThat(outcome.permille()).containsOnly(300L);
  }

  @Test
  void aFileMayHaveAnyNumberOfColumns() {
    String others = "a rather long header of a column that is not used at all,".repeat(20_000);
    Outcome outcome = score(others + "Soil\n" + ",".repeat(20_000) + "sand\n");
    assertThat(outcome.permille()).containsExactly(300L);
    assertThat(outcome.notices()).contains("and 19,970 more");
  }

  @Test
  void aSkippedLineInASingleColumnIsTold() {
    assertThat(score("Soil\nclay\n\nsand\n").notices()).contains("in:3: empty lines are skipped");
    assertThat(score("Soil\nclay\n\"\"\nsand\n\n").permille()).containsExactly(500L, 1000L, 300L);
  }

  @Test
  void theRowsBeforeAFailureToReadAreWritten() {
    byte[] bytes = ("Soil\n" + "clay\n".repeat(10_000) + "?").getBytes(UTF_8);
    bytes[bytes.length - 1] = (byte) 0xff;
    CaseSource source = CaseSource.of(new ByteArrayInputStream(bytes), "in").encoding(UTF_8);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThatThrownBy(() -> Garden.SCORER.score(source, out, notice -> {}))
        .hasMessageMatching("in:\\d+: cannot read on from here: the bytes are not valid.*");
    assertThat(out.toString(UTF_8).lines().count()).isGreaterThan(5_000);
  }

  @Test
  void aFileOfResultsMayBeGzippedAndNeverReplacesTheCases(@TempDir Path folder) throws IOException {
    CaseSource cases = CaseSource.of(Files.writeString(folder.resolve("c.csv"), "Soil\nclay\n"));
    Path results = folder.resolve("r.csv.gz");
    assertThat(Garden.SCORER.score(cases, results, notice -> {}).rows()).isEqualTo(1);
    try (GZIPInputStream in = new GZIPInputStream(Files.newInputStream(results))) {
      assertThat(new String(in.readAllBytes(), UTF_8)).startsWith("Soil,status,log10_evidence\n");
    }
    assertThatThrownBy(() -> Garden.SCORER.score(cases, folder.resolve("c.csv"), notice -> {}))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("also an input");
  }
}
