package dev.sumac.benchmarks.map;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The CSV file of all outcomes. It grows a structure at a time, so a run can be resumed. */
final class Ledger {
  private static final String HEADER =
      "generator,bias,structure,method,log10_shortfall,proved,evaluations,evaluations_to_best\n";

  private final Path file;

  Ledger(Path file, boolean resume) throws IOException {
    this.file = file;
    if (!resume || !Files.exists(file)) {
      Files.writeString(file, HEADER);
    }
  }

  synchronized void append(List<Outcome> outcomes) {
    StringBuilder rows = new StringBuilder();
    for (Outcome o : outcomes) {
      rows.append(
              CSVFormat.DEFAULT.format(
                  o.cell().generator(),
                  o.cell().bias(),
                  o.structure(),
                  o.method(),
                  o.shortfall(),
                  o.proved(),
                  o.evaluations(),
                  o.evaluationsToBest()))
          .append('\n');
    }
    try {
      Files.writeString(file, rows, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Outcome> read() throws IOException {
    List<Outcome> outcomes = new ArrayList<>();
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser rows = format.parse(Files.newBufferedReader(file))) {
      for (CSVRecord row : rows) {
        outcomes.add(
            new Outcome(
                new Cell(
                    Integer.parseInt(row.get("generator")), Double.parseDouble(row.get("bias"))),
                Integer.parseInt(row.get("structure")),
                row.get("method"),
                Double.parseDouble(row.get("log10_shortfall")),
                Boolean.parseBoolean(row.get("proved")),
                Long.parseLong(row.get("evaluations")),
                Long.parseLong(row.get("evaluations_to_best"))));
      }
    }
    return outcomes;
  }
}
