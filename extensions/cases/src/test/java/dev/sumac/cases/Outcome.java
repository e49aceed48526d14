package dev.sumac.cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** What scoring a text gave. The results are read by a parser that is not the project's own. */
record Outcome(ScoredCases scored, List<String> header, List<List<String>> rows, String notices) {
  static Outcome of(CaseScorer scorer, String text) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<String> notices = new ArrayList<>();
    CaseSource source = CaseSource.of(new ByteArrayInputStream(text.getBytes(UTF_8)), "in");
    try {
      ScoredCases scored = scorer.score(source, out, notices::add);
      List<List<String>> records =
          CsvReader.builder()
              .build(CsvRecordHandler.of(c -> c.maxFields(1 << 20)), out.toString(UTF_8))
              .stream()
              .map(CsvRecord::getFields)
              .toList();
      return new Outcome(
          scored, records.get(0), records.subList(1, records.size()), String.join("\n", notices));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<String> column(String name) {
    return rows.stream().map(row -> row.get(header.indexOf(name))).toList();
  }

  /** NaN for an empty cell. */
  double[] numbers(String name) {
    return column(name).stream()
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }

  /** Pr(e) of each row in thousandths, or -1 if it has none. */
  List<Long> permille() {
    return column("log10_evidence").stream()
        .map(log -> log.isEmpty() ? -1 : Math.round(1000 * Math.pow(10, Double.parseDouble(log))))
        .toList();
  }
}
