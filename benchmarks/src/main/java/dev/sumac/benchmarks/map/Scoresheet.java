package dev.sumac.benchmarks.map;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;

/** A table of results, for the screen as Markdown or for a file as CSV. */
final class Scoresheet {
  private final List<List<String>> rows = new ArrayList<>();

  Scoresheet(List<String> header) {
    rows.add(header);
  }

  Scoresheet(String... header) {
    this(List.of(header));
  }

  static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  void add(Object... cells) {
    rows.add(Arrays.stream(cells).map(String::valueOf).toList());
  }

  void print(String title) {
    System.out.printf("%s%n%n", title);
    for (int i = 0; i < rows.size(); i++) {
      System.out.println("| " + String.join(" | ", rows.get(i)) + " |");
      if (i == 0) {
        System.out.println("| --- |" + " --: |".repeat(rows.get(0).size() - 1));
      }
    }
    System.out.println();
  }

  void write(Path file) throws IOException {
    Files.write(file, rows.stream().map(row -> CSVFormat.DEFAULT.format(row.toArray())).toList());
  }
}
