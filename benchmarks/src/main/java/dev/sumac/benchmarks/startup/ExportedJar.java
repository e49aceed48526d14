package dev.sumac.benchmarks.startup;

import dev.sumac.benchmarks.harness.Agreement;
import dev.sumac.benchmarks.harness.Engines;
import dev.sumac.benchmarks.harness.MarkdownTable;
import dev.sumac.benchmarks.harness.PerNetwork;
import dev.sumac.benchmarks.harness.Processes;
import dev.sumac.benchmarks.harness.Scratch;
import dev.sumac.benchmarks.harness.Timing;
import dev.sumac.benchmarks.harness.Workload;
import dev.sumac.benchmarks.peers.Engine;
import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.format.Networks;
import dev.sumac.runtime.ModelJar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A model from a jar beside one compiled in memory. */
@Command(
    name = "exported-jar",
    description = {
      "Time to load a model jar and answer once, beside the time to compile the network, each in a"
          + " fresh JVM; and the warm time a case of both."
    })
public final class ExportedJar extends PerNetwork<ExportedJar.Result> {
  record Result(
      String network,
      long jarBytes,
      double compileSeconds,
      double loadSeconds,
      double inMemoryMicros,
      double jarMicros) {}

  @Option(names = "--runs", description = "Fresh JVMs of each kind; the median counts.")
  private int runs = 3;

  private ExportedJar() {
    super(Result.class);
  }

  /** Runs the benchmark. */
  public static void main(String[] args) {
    new ExportedJar().execute(args);
  }

  @Override
  protected List<String> allNetworks() {
    return List.of("alarm", "munin2");
  }

  @Override
  protected Result measure(String name) throws IOException, InterruptedException {
    Workload workload = Workload.load(name);
    try (Scratch scratch = new Scratch()) {
      Path jar = scratch.file("model.jar");
      Sumac.compilation(workload.network(), CompileOptions.defaults())
          .writeJar(jar, "benchmark.Exported", false);
      Engine inMemory = Engines.generated(Sumac.compile(workload.network()));
      Engine fromJar = Engines.generated(ModelJar.load(jar));
      new Agreement(workload, inMemory, seconds).check("the jar", fromJar);
      // Two turns each, so that neither is timed only before the other has touched shared code.
      double inMemoryMicros = Double.POSITIVE_INFINITY;
      double jarMicros = Double.POSITIVE_INFINITY;
      for (int turn = 0; turn < 2; turn++) {
        inMemoryMicros =
            Math.min(inMemoryMicros, Timing.warmMicros(workload.inTurn(inMemory), seconds));
        jarMicros = Math.min(jarMicros, Timing.warmMicros(workload.inTurn(fromJar), seconds));
      }
      return new Result(
          name,
          Files.size(jar),
          cold(Workload.networkFile(name)),
          cold(jar),
          inMemoryMicros,
          jarMicros);
    }
  }

  private double cold(Path file) throws IOException, InterruptedException {
    List<String> command = Processes.jvm(List.of(), System.getProperty("java.class.path"));
    command.addAll(List.of(Cold.class.getName(), file.toString()));
    double[] times = new double[runs];
    for (int run = 0; run < runs; run++) {
      times[run] = Double.parseDouble(Processes.run(new ProcessBuilder(command)).output());
    }
    return Processes.median(times);
  }

  /** Prints the seconds to load a jar and answer, or to compile a network that is already read. */
  static final class Cold {
    private Cold() {}

    public static void main(String[] args) throws IOException {
      Path file = Path.of(args[0]);
      long start;
      if (args[0].endsWith(".jar")) {
        start = System.nanoTime();
        ModelJar.load(file).query(Evidence.none());
      } else {
        Network network = Networks.read(file);
        start = System.nanoTime();
        Sumac.compile(network);
      }
      System.out.println((System.nanoTime() - start) / 1e9);
    }
  }

  @Override
  protected void report(List<Result> results) {
    System.out.println(
        new MarkdownTable<>(results)
            .text("Network", Result::network)
            .number("Jar (kB)", r -> r.jarBytes() / 1e3)
            .number("Compile (s)", Result::compileSeconds)
            .number("Load and answer (s)", Result::loadSeconds)
            .number("Load / compile", r -> r.loadSeconds() / r.compileSeconds())
            .number("In memory (us)", Result::inMemoryMicros)
            .number("From the jar (us)", Result::jarMicros)
            .number("Jar / memory", r -> r.jarMicros() / r.inMemoryMicros()));
  }
}
