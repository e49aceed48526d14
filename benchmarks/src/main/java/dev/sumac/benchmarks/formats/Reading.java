package dev.sumac.benchmarks.formats;

import dev.sumac.core.Factor;
import dev.sumac.core.Network;
import dev.sumac.core.NetworkBuilder;
import dev.sumac.core.Table;
import dev.sumac.core.Variable;
import dev.sumac.format.Networks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Whether reading takes time in proportion to the file. */
@Command(
    name = "reading",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Warm time to read a network, and ten copies of it in one file, in each format.")
public final class Reading implements Callable<Integer> {
  private static final int COPIES = 10;
  private static final int WARM_UP_RUNS = 5;

  @Option(names = "--network", description = "A Bayesian network of plain tables.")
  private Path file =
      Path.of(System.getProperty("sumac.shared", "../shared"), "networks", "munin.bif.gz");

  @Option(names = "--runs", description = "Timings of each file; the median counts.")
  private int runs = 11;

  private Reading() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Reading()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    Network network = Networks.read(file);
    System.out.println("| Format | MB | ms | Ten copies, ms | Ratio |");
    System.out.println("| --- | --: | --: | --: | --: |");
    for (String extension : List.of(".bif", ".xmlbif", ".net", ".xdsl", ".uai")) {
      Path small = Files.createTempFile("sumac-benchmark", extension);
      Path large = Files.createTempFile("sumac-benchmark", extension);
      try {
        Networks.write(copies(network, 1), small);
        Networks.write(copies(network, COPIES), large);
        compare(extension, small, large);
      } finally {
        Files.delete(small);
        Files.delete(large);
      }
    }
    return 0;
  }

  /** The two take turns, so that a change in the machine's speed falls on both. */
  private void compare(String extension, Path small, Path large) throws IOException {
    double[] smallTimes = new double[runs];
    double[] largeTimes = new double[runs];
    for (int run = -WARM_UP_RUNS; run < runs; run++) {
      smallTimes[Math.max(run, 0)] = millis(small, COPIES);
      largeTimes[Math.max(run, 0)] = millis(large, 1);
    }
    System.out.printf(
        Locale.ROOT,
        "| `%s` | %.1f | %.1f | %.0f | %.1f |%n",
        extension,
        Files.size(small) / 1e6,
        median(smallTimes),
        median(largeTimes),
        median(largeTimes) / median(smallTimes));
  }

  /** The mean of some reads: one short read would usually miss its share of garbage collection. */
  private static double millis(Path file, int reads) {
    long start = System.nanoTime();
    for (int read = 0; read < reads; read++) {
      Networks.read(file);
    }
    return (System.nanoTime() - start) / 1e6 / reads;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private static Network copies(Network network, int count) {
    NetworkBuilder builder = Network.builder(network.name());
    for (int copy = 0; copy < count; copy++) {
      String suffix = "_" + copy;
      for (Variable variable : network.variables()) {
        builder.variable(variable.name() + suffix, variable.states());
      }
      for (Factor factor : network.factors()) {
        List<String> scope = factor.scope().stream().map(v -> v.name() + suffix).toList();
        int child = scope.size() - 1;
        builder.table(scope.get(child), scope.subList(0, child), ((Table) factor).values());
      }
    }
    return builder.build();
  }
}
