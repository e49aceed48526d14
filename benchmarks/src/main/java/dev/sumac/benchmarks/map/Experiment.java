package dev.sumac.benchmarks.map;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The experiment of Park and Darwiche, "Approximating MAP using Local Search" (UAI 2001). */
@Command(
    name = "experiment",
    showDefaultValues = true,
    description =
        "Runs the paper's eleven methods and the default strategy against exact MAP, on two"
            + " generators at five biases. Prints the tables, and writes CSV files and SVG plots.")
public final class Experiment implements Callable<Integer> {
  private static final int PROGRESS_EVERY = 10;

  @Option(names = "--structures", description = "Structures per generator.")
  private int structures = 1000;

  @Option(names = "--seed", description = "Seeds the networks and the evidence.")
  private long seed = 4711;

  @Option(names = "--threads", description = "Problems solved at once.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--out", description = "The folder for the results.")
  private Path out = Path.of(System.getProperty("sumac.root", "."), "benchmarks/target/experiment");

  @Option(names = "--resume", description = "Keep the outcomes of an earlier run with this seed.")
  private boolean resume;

  @Option(names = "--seconds", description = "Start no structure after this long; see --resume.")
  private double seconds = Double.POSITIVE_INFINITY;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  private final long startedAt = System.nanoTime();

  /** Runs the command. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Experiment()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    if (structures < 1 || threads < 1) {
      System.err.println("--structures and --threads must be at least 1");
      return 2;
    }
    Files.createDirectories(out);
    Ledger ledger = new Ledger(out.resolve("outcomes-" + seed + ".csv"), resume);
    solveMissing(ledger);
    List<Outcome> outcomes =
        ledger.read().stream().filter(outcome -> outcome.structure() < structures).toList();
    int done = outcomes.size() / Cell.ALL.size() / Method.ALL.size();
    if (done < structures) {
      System.out.printf("%d of %d structures are done; go on with --resume.%n", done, structures);
    } else {
      new Report(outcomes, out).write();
      Widths.measure(seed, structures).write(out);
      System.out.println("CSV files and plots are in " + out);
    }
    return 0;
  }

  private void solveMissing(Ledger ledger)
      throws IOException, InterruptedException, ExecutionException {
    Set<Integer> done = ledger.read().stream().map(Outcome::structure).collect(Collectors.toSet());
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<Boolean>> tasks = new ArrayList<>();
      for (int i = 0; i < structures; i++) {
        int structure = i;
        tasks.add(pool.submit(() -> !done.contains(structure) && solve(structure, ledger)));
      }
      for (int i = 0; i < structures; i++) {
        if (tasks.get(i).get() && (i + 1) % PROGRESS_EVERY == 0) {
          System.err.printf("%d of %d structures, %.0f s%n", i + 1, structures, elapsedSeconds());
        }
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private boolean solve(int structure, Ledger ledger) {
    if (elapsedSeconds() > seconds) {
      return false;
    }
    List<Outcome> outcomes = new ArrayList<>();
    for (Cell cell : Cell.ALL) {
      outcomes.addAll(Outcome.ofAllMethods(cell, seed, structure));
    }
    // An interrupted search ends early, and must not pass for a whole one.
    if (Thread.currentThread().isInterrupted()) {
      return false;
    }
    ledger.append(outcomes);
    return true;
  }

  private double elapsedSeconds() {
    return (System.nanoTime() - startedAt) / 1e9;
  }
}
