package dev.sumac.benchmarks.map;

import static dev.sumac.benchmarks.map.Scoresheet.fixed;
import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Predicate;

/** The tables and plots of the experiment's outcomes. */
final class Report {
  /** The paper counts the evaluations needed on generator 2 at bias 0.5. */
  private static final Cell EFFORT_CELL = new Cell(2, 0.5);

  private final Map<Cell, Map<String, List<Outcome>>> outcomes;
  private final Path out;

  Report(List<Outcome> outcomes, Path out) {
    this.outcomes =
        outcomes.stream().collect(groupingBy(Outcome::cell, groupingBy(Outcome::method)));
    this.out = out;
  }

  void write() throws IOException {
    solved(1).print("Generator 1: solved of 1,000, with the paper's figure in brackets");
    solved(2).print("Generator 2: solved of 1,000, with the paper's figure in brackets");
    solvedInRows().write(out.resolve("solved.csv"));
    overall().print("Solved of 1,000 with b > 0: the mean over the four starts and eight cells");
    Scoresheet effort = effort();
    effort.print("Evaluations until the answer was first reached (generator 2, bias .5)");
    effort.write(out.resolve("evaluations.csv"));
    Scoresheet cost = costOfDefault();
    cost.print("The default strategy");
    cost.write(out.resolve("default.csv"));
    SolvedPlot.draw((cell, method) -> perThousand(cell, method, Outcome::solved))
        .write(out.resolve("solved.svg"));
  }

  private Scoresheet solved(int generator) {
    List<Cell> cells = Cell.ALL.stream().filter(cell -> cell.generator() == generator).toList();
    List<String> header = new ArrayList<>(List.of("Method"));
    cells.forEach(cell -> header.add("b = " + cell.biasLabel()));
    Scoresheet sheet = new Scoresheet(header);
    for (Method method : Method.ALL) {
      List<String> row = new ArrayList<>(List.of(method.name()));
      for (Cell cell : cells) {
        String paper = method.solvedInPaper(cell).map(solved -> " (" + solved + ")").orElse("");
        row.add(fixed(perThousand(cell, method, Outcome::solved), 0) + paper);
      }
      sheet.add(row.toArray());
    }
    return sheet;
  }

  private Scoresheet solvedInRows() {
    Scoresheet sheet =
        new Scoresheet("generator", "bias", "method", "problems", "solved_per_1000", "paper");
    for (Cell cell : Cell.ALL) {
      for (Method method : Method.ALL) {
        sheet.add(
            cell.generator(),
            cell.bias(),
            method.name(),
            of(cell, method).size(),
            fixed(perThousand(cell, method, Outcome::solved), 1),
            method.solvedInPaper(cell).map(String::valueOf).orElse(""));
      }
    }
    return sheet;
  }

  private Scoresheet overall() {
    Scoresheet sheet = new Scoresheet("Search", "Sumac", "Paper");
    for (String search : List.of("Peak", "Hill", "Taboo")) {
      DoubleSummaryStatistics here = new DoubleSummaryStatistics();
      DoubleSummaryStatistics paper = new DoubleSummaryStatistics();
      for (Method method : Method.ALL) {
        for (Cell cell : Cell.ALL) {
          if (method.name().endsWith(search) && cell.bias() > 0) {
            here.accept(perThousand(cell, method, Outcome::solved));
            method.solvedInPaper(cell).ifPresent(paper::accept);
          }
        }
      }
      sheet.add(
          search,
          fixed(here.getAverage(), 0),
          paper.getCount() == 0 ? "" : fixed(paper.getAverage(), 0));
    }
    return sheet;
  }

  private Scoresheet effort() {
    Scoresheet sheet =
        new Scoresheet(
            "Method", "Mean", "Deviation", "Maximum", "Paper: mean", "deviation", "maximum");
    for (Method method : Method.ALL) {
      List<Outcome> all = of(EFFORT_CELL, method);
      LongSummaryStatistics needed =
          all.stream().mapToLong(Outcome::evaluationsToBest).summaryStatistics();
      double squares =
          all.stream()
              .mapToDouble(o -> Math.pow(o.evaluationsToBest() - needed.getAverage(), 2))
              .sum();
      List<String> paper = method.paper().map(Method.Paper::effort).orElse(List.of("", "", ""));
      sheet.add(
          method.name(),
          fixed(needed.getAverage(), 1),
          fixed(Math.sqrt(squares / all.size()), 1),
          needed.getMax(),
          paper.get(0),
          paper.get(1),
          paper.get(2));
    }
    return sheet;
  }

  private Scoresheet costOfDefault() {
    Scoresheet sheet =
        new Scoresheet(
            "Generator", "Bias", "Proved of 1,000", "Evaluations: median", "mean", "maximum");
    for (Cell cell : Cell.ALL) {
      List<Long> used =
          of(cell, Method.DEFAULT).stream().map(Outcome::evaluations).sorted().toList();
      sheet.add(
          cell.generator(),
          cell.biasLabel(),
          fixed(perThousand(cell, Method.DEFAULT, Outcome::proved), 0),
          used.get(used.size() / 2),
          fixed(used.stream().mapToLong(n -> n).average().orElseThrow(), 0),
          used.get(used.size() - 1));
    }
    return sheet;
  }

  private double perThousand(Cell cell, Method method, Predicate<Outcome> test) {
    List<Outcome> all = of(cell, method);
    return 1000.0 * all.stream().filter(test).count() / all.size();
  }

  private List<Outcome> of(Cell cell, Method method) {
    return outcomes.getOrDefault(cell, Map.of()).getOrDefault(method.name(), List.of());
  }
}
