package dev.sumac.benchmarks.map;

import static dev.sumac.benchmarks.map.Scoresheet.fixed;

import dev.sumac.codegen.MapModel;
import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.compiler.Statistics;
import dev.sumac.core.Evidence;
import dev.sumac.search.MapResult;
import dev.sumac.search.MapSearch;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks MAP answers on real networks against the values of other programs. */
@Command(
    name = "map-check",
    showDefaultValues = true,
    description =
        "Solves a suite of MAP problems and compares each value with the known one. Exits with 1 on"
            + " a miss or a false claim, or when --exact leaves a known optimum unproved.")
public final class MapCheck implements Callable<Integer> {
  @Parameters(index = "0", description = "answers, mmap or roots.")
  private Suite suite = Suite.ANSWERS;

  @Parameters(index = "1..*", description = "Only these networks.")
  private List<String> networks = new ArrayList<>();

  @Option(names = "--exact", description = "Search until the answer is proved.")
  private boolean exact;

  @Option(names = "--seconds", description = "The time limit of an exact search.")
  private int seconds = 60;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  private record Run(Suite.Entry entry, MapResult result, boolean constrained, double seconds) {
    double gain() {
      return result.log10Joint() - entry.log10Reference();
    }

    boolean reached() {
      return gain() >= -Outcome.TOLERANCE;
    }
  }

  /** Runs the command. */
  public static void main(String[] args) {
    System.exit(
        new CommandLine(new MapCheck()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    List<Run> runs =
        suite.load(name -> networks.isEmpty() || networks.contains(name)).stream()
            .map(this::solve)
            .toList();
    if (runs.isEmpty()) {
      System.err.println("the suite has no problem on " + networks);
      return 2;
    }
    sheet(runs).print(exact ? "Exact search" : "The default strategy");
    List<String> failed = runs.stream().filter(this::fails).map(run -> run.entry().name()).toList();
    System.out.printf(
        "Of %d problems, %d reached the known value and %d were proved. Failed: %s%n",
        runs.size(),
        runs.stream().filter(Run::reached).count(),
        runs.stream().filter(run -> run.result().isOptimal()).count(),
        failed.isEmpty() ? "none" : String.join(", ", failed));
    return failed.isEmpty() ? 0 : 1;
  }

  private Run solve(Suite.Entry entry) {
    long startedAt = System.nanoTime();
    Instance instance = entry.instance();
    MapSearch search = MapSearch.over(instance.over());
    search = exact ? search.exact().timeLimit(Duration.ofSeconds(seconds)) : search;
    CompileOptions options =
        CompileOptions.defaults()
            .given(instance.evidence())
            .observable(List.of())
            .expectedQueries(1);
    MapModel model = Sumac.compile(instance.network(), search, options);
    MapResult result = model.solve(Evidence.none());
    boolean constrained = model.statistics().map(Statistics::constrained).orElse(false);
    System.err.println(entry.name() + " is done");
    return new Run(entry, result, constrained, (System.nanoTime() - startedAt) / 1e9);
  }

  private boolean fails(Run run) {
    boolean disagrees = run.gain() > Outcome.TOLERANCE || (exact && !run.result().isOptimal());
    return !run.reached() || (suite.hasExactValues() && disagrees);
  }

  private static Scoresheet sheet(List<Run> runs) {
    Scoresheet sheet =
        new Scoresheet(
            "Problem",
            "Variables",
            "Order",
            "log10 Pr(s, e)",
            "Above known",
            "Gap to bound",
            "Evaluations",
            "Seconds");
    for (Run run : runs) {
      MapResult result = run.result();
      sheet.add(
          run.entry().name(),
          result.variables().size(),
          run.constrained() ? "constrained" : "not constrained",
          fixed(result.log10Joint(), 6),
          Math.abs(run.gain()) <= Outcome.TOLERANCE ? "0" : fixed(run.gain(), 6),
          result.isOptimal() ? "proved" : fixed(result.log10UpperBound() - result.log10Joint(), 4),
          result.evaluations(),
          fixed(run.seconds(), 2));
    }
    return sheet;
  }
}
