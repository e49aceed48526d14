package dev.sumac.benchmarks.harness;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A table with a row for each result. NaN means "not measured"; a column of those is left out. */
public final class MarkdownTable<R> {
  /**
   * The cells are the header, then one for each row, then the geometric mean and the median or
   * nothing.
   */
  private record Column(List<String> cells, boolean numeric) {
    int width() {
      return Math.max(3, cells.stream().mapToInt(String::length).max().orElseThrow());
    }

    String cell(int line) {
      String padding = " ".repeat(width() - cells.get(line).length());
      return numeric ? padding + cells.get(line) : cells.get(line) + padding;
    }

    String rule() {
      return "-".repeat(width() - 1) + (numeric ? ":" : "-");
    }
  }

  private final List<R> rows;
  private final List<Column> columns = new ArrayList<>();
  private boolean hasMeans;

  public MarkdownTable(List<R> rows) {
    this.rows = rows;
  }

  public MarkdownTable<R> text(String header, Function<R, String> cell) {
    return add(header, rows.stream().map(cell).toList(), List.of("", ""), false);
  }

  /** A column of figures, to three digits. */
  public MarkdownTable<R> number(String header, ToDoubleFunction<R> cell) {
    return add(header, figures(cell), List.of("", ""), true);
  }

  /** A column of figures with their geometric mean and median below. */
  public MarkdownTable<R> ratio(String header, ToDoubleFunction<R> cell) {
    double mean = Math.exp(rows.stream().mapToDouble(cell).map(Math::log).sum() / rows.size());
    hasMeans |= rows.size() > 1 && !Double.isNaN(mean);
    double[] all = rows.stream().mapToDouble(cell).toArray();
    double median = Double.isNaN(mean) ? Double.NaN : Processes.median(all);
    return add(header, figures(cell), List.of(figure(mean), figure(median)), true);
  }

  private List<String> figures(ToDoubleFunction<R> cell) {
    return rows.stream().mapToDouble(cell).mapToObj(MarkdownTable::figure).toList();
  }

  private MarkdownTable<R> add(
      String header, List<String> body, List<String> means, boolean numeric) {
    if (!body.stream().allMatch(String::isEmpty)) {
      List<String> cells = new ArrayList<>(body);
      cells.add(0, header);
      cells.addAll(means);
      columns.add(new Column(cells, numeric));
    }
    return this;
  }

  public static String figure(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    NumberFormat format = NumberFormat.getInstance(Locale.US);
    format.setMaximumFractionDigits(6);
    return format.format(new BigDecimal(value).round(new MathContext(3)));
  }

  @Override
  public String toString() {
    if (hasMeans) {
      columns.get(0).cells().set(rows.size() + 1, "Geometric mean");
      columns.get(0).cells().set(rows.size() + 2, "Median");
    }
    String[] lines = new String[rows.size() + (hasMeans ? 4 : 2)];
    Arrays.setAll(
        lines, i -> line(column -> i == 1 ? column.rule() : column.cell(Math.max(0, i - 1))));
    return String.join("", lines);
  }

  private String line(Function<Column, String> cell) {
    return "| " + String.join(" | ", columns.stream().map(cell).toList()) + " |\n";
  }
}
