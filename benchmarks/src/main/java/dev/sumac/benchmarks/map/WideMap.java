package dev.sumac.benchmarks.map;

import static dev.sumac.benchmarks.map.Scoresheet.fixed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sumac.benchmarks.harness.Processes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs whole commands on the problems that are too wide for one circuit. */
@Command(
    name = "wide-map",
    showDefaultValues = true,
    description =
        "Runs map or mpe on each wide problem, with one search thread and an 8 GB heap, and compares"
            + " with the best known values. Exits with 1 if a bound is below one of them.")
public final class WideMap implements Callable<Integer> {
  /** toulbar2's values have six decimals. */
  private static final double TOLERANCE = 1e-6;

  private static final Pattern PROGRESS = Pattern.compile("best (\\S+), bound \\S+, (\\d+) s");
  private static final Pattern ENERGY =
      Pattern.compile("(?m)^(?:New solution|Optimum).* energy: (\\S+)");

  @Parameters(description = "Only the problems whose names start so.")
  private List<String> only = new ArrayList<>();

  @Option(names = "--mpe", description = "Run mpe instead of map.")
  private boolean mpe;

  @Option(names = "--seconds", description = "The time limit; 0 for none.")
  private int seconds = 15;

  @Option(names = "--toulbar2", description = "With --mpe: run toulbar2 from the PATH for as long.")
  private boolean toulbar2;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  private record Run(
      WideProblem problem,
      double known,
      double value,
      double bound,
      double toBest,
      double seconds,
      double beside) {}

  /** Runs the command. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new WideMap()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Run> runs = new ArrayList<>();
    Path scratch = Files.createTempFile("sumac-wide", ".uai");
    try {
      for (WideProblem problem : WideProblem.load()) {
        if (only.isEmpty() || only.stream().anyMatch(problem.name()::startsWith)) {
          runs.add(run(problem, scratch));
          System.err.println(problem.name() + ": " + runs.get(runs.size() - 1).value);
        }
      }
    } finally {
      Files.delete(scratch);
    }
    print(runs);
    return runs.stream().anyMatch(this::hasFalseBound) ? 1 : 0;
  }

  private boolean hasFalseBound(Run run) {
    return run.bound < run.known - TOLERANCE
        || (!mpe && run.bound < run.problem.best2022() - WideProblem.ROUNDED);
  }

  private Run run(WideProblem problem, Path scratch) throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(List.of(mpe ? "mpe" : "map", problem.file("gz").toString(), "--json"));
    words.addAll(List.of("--evidence", problem.file("evid").toString()));
    words.addAll(mpe ? List.of() : List.of("--over-file", problem.file("query").toString()));
    words.addAll(seconds == 0 ? List.of() : List.of("--time-limit", Integer.toString(seconds)));
    ProcessBuilder command = Processes.sumac(words).redirectError(scratch.toFile());
    command.environment().put("SUMAC_OPTS", "-Xmx8g -Dsumac.terminal=true");
    long start = System.nanoTime();
    Process process = command.start();
    JsonNode json = new ObjectMapper().readTree(process.getInputStream());
    if (process.waitFor() != 0) {
      throw new IOException(problem.name() + " failed: " + Files.readString(scratch));
    }
    double took = (System.nanoTime() - start) / 1e9;
    double value = json.required("log10Joint").asDouble(Double.NEGATIVE_INFINITY);
    return new Run(
        problem,
        mpe ? problem.toulbar2Mpe() : problem.toulbar2Map(),
        json.required("found").asBoolean() ? value : Double.NEGATIVE_INFINITY,
        json.required("log10UpperBound").asDouble(),
        secondsToBest(Files.readString(scratch), value, took),
        took,
        mpe && toulbar2 ? runToulbar2(problem, scratch) : Double.NaN);
  }

  /** The status line counts whole seconds from the start of compiling, and is rounded up here. */
  private static double secondsToBest(String progress, double value, double took) {
    for (Matcher line = PROGRESS.matcher(progress); line.find(); ) {
      if (Double.parseDouble(line.group(1)) > value - 1e-4) {
        return Integer.parseInt(line.group(2)) + 1;
      }
    }
    return Math.ceil(took);
  }

  private double runToulbar2(WideProblem problem, Path scratch) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(problem.file("gz")))) {
      Files.write(scratch, in.readAllBytes());
    }
    Process process =
        new ProcessBuilder(
                "toulbar2",
                scratch.toString(),
                problem.file("evid").toString(),
                "-timer=" + seconds)
            .redirectErrorStream(true)
            .start();
    Matcher line =
        ENERGY.matcher(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    double value = Double.NaN;
    while (line.find()) {
      value = -Double.parseDouble(line.group(1)) / Math.log(10);
    }
    return value;
  }

  private void print(List<Run> runs) {
    Scoresheet sheet =
        new Scoresheet(
            "Problem",
            "Value",
            "Gap to bound",
            "Above toulbar2",
            mpe ? "Above toulbar2 here" : "Above 2022",
            "Seconds to best",
            "in all");
    for (Run run : runs) {
      sheet.add(
          run.problem.name(),
          fixed(run.value, 4),
          run.bound == run.value ? "proved" : fixed(run.bound - run.value, 2),
          difference(run.value - run.known),
          difference(run.value - (mpe ? run.beside : run.problem.best2022())),
          fixed(run.toBest, 0),
          fixed(run.seconds, 1));
    }
    sheet.print(mpe ? "MPE" : "MAP");
    System.out.printf(
        "Of %d problems, %d were proved; %d of %d reached toulbar2's value. The longest took %.1f s.%n",
        runs.size(),
        count(runs, run -> run.bound == run.value),
        count(runs, run -> run.value >= run.known - TOLERANCE),
        count(runs, run -> !Double.isNaN(run.known)),
        runs.stream().mapToDouble(Run::seconds).max().orElse(0));
    if (!mpe) {
      runs.stream()
          .mapToDouble(run -> run.problem.score(run.value))
          .filter(score -> !Double.isNaN(score))
          .average()
          .ifPresent(mean -> System.out.printf("The mean competition score is %.2f.%n", mean));
    }
  }

  private static String difference(double value) {
    return Double.isNaN(value) ? "" : Math.abs(value) < 0.005 ? "0" : fixed(value, 2);
  }

  private static long count(List<Run> runs, Predicate<Run> test) {
    return runs.stream().filter(test).count();
  }
}
