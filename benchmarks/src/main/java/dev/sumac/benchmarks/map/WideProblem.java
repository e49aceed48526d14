package dev.sumac.benchmarks.map;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A row of {@code values.tsv} in the folder of wide problems. Values are log10, or NaN. */
record WideProblem(
    String name, double best2022, double baseline2022, double toulbar2Map, double toulbar2Mpe) {
  private static final Path FOLDER = Suite.SHARED.resolve("uai/wide");

  /** The competition's values have one decimal. */
  static final double ROUNDED = 0.05;

  static List<WideProblem> load() throws IOException {
    return Files.readAllLines(FOLDER.resolve("values.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(c -> new WideProblem(c[0], number(c[1]), number(c[2]), number(c[3]), number(c[4])))
        .toList();
  }

  private static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }

  Path file(String extension) {
    return FOLDER.resolve(name + ".uai." + extension);
  }

  /**
   * The score of a MAP value in the UAI 2022 competition, from 0 to 100; NaN if it was not used.
   */
  double score(double value) {
    return value >= best2022 - ROUNDED
        ? 100
        : Math.max(0, 100 * (1 - (best2022 - value) / (best2022 - baseline2022)));
  }
}
