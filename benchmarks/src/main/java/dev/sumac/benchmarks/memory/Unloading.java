package dev.sumac.benchmarks.memory;

import dev.sumac.benchmarks.harness.Agreement;
import dev.sumac.benchmarks.harness.BatchCall;
import dev.sumac.benchmarks.harness.Engines;
import dev.sumac.benchmarks.harness.MarkdownTable;
import dev.sumac.benchmarks.harness.PerNetwork;
import dev.sumac.benchmarks.harness.Scratch;
import dev.sumac.benchmarks.harness.Timing;
import dev.sumac.benchmarks.harness.Workload;
import dev.sumac.codegen.Compilation;
import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Model;
import dev.sumac.runtime.ModelJar;
import java.io.IOException;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** That a service can swap models for ever: a dropped model's classes go away. */
@Command(
    name = "unloading",
    description = "Generates, uses and drops many models under a metaspace cap of 128 MB.")
public final class Unloading extends PerNetwork<Unloading.Result> {
  /**
   * Enough that every form of code is generated, and few enough that the order is found quickly.
   */
  private static final long EXPECTED_QUERIES = 50_000;

  private static final int KEPT_MODELS = 20;

  record Result(
      String network,
      long bytesPerModel,
      long loaded,
      long unloaded,
      long bytesAtEnd,
      double seconds) {}

  @Option(names = "--models", description = "The number of models.")
  private int models = 2_000;

  @Option(names = "--jars", description = "Write each model to a jar and load it from there.")
  private boolean jars;

  private Unloading() {
    super(Result.class);
  }

  /** Runs the benchmark. */
  public static void main(String[] args) {
    new Unloading().execute(args);
  }

  @Override
  protected List<String> allNetworks() {
    return List.of("hepar2");
  }

  @Override
  protected List<String> jvmOptions(String network) {
    return List.of("-XX:MaxMetaspaceSize=128m");
  }

  @Override
  protected Result measure(String name) throws IOException {
    Workload workload = Workload.load(name);
    ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
    try (Scratch scratch = new Scratch()) {
      Path jar = scratch.file("model.jar");
      long bytesPerModel = bytesPerModel(workload, jar);
      Agreement agreement = new Agreement(workload, Engines.interpreter(workload.network()), 0);
      System.gc();
      long loadedBefore = classes.getTotalLoadedClassCount();
      long unloadedBefore = classes.getUnloadedClassCount();
      long start = System.nanoTime();
      for (int seed = 1; seed <= models; seed++) {
        agreement.check("model " + seed, Engines.generated(usedModel(workload, seed, jar)));
      }
      double elapsed = Timing.secondsSince(start);
      long bytesAtEnd = metaspaceBytes();
      long loaded = classes.getTotalLoadedClassCount() - loadedBefore;
      long unloaded = classes.getUnloadedClassCount() - unloadedBefore;
      if (unloaded < models) {
        throw new IllegalStateException(unloaded + " classes unloaded for " + models + " models");
      }
      return new Result(name, bytesPerModel, loaded, unloaded, bytesAtEnd, elapsed);
    }
  }

  /** What a leak would cost, to show whether the cap would reveal one. */
  private long bytesPerModel(Workload workload, Path jar) throws IOException {
    // The first model also loads the compiler's own classes, which stay.
    List<Model> kept = new ArrayList<>(List.of(usedModel(workload, 0, jar)));
    long before = metaspaceBytes();
    while (kept.size() <= KEPT_MODELS) {
      kept.add(usedModel(workload, kept.size(), jar));
    }
    return (metaspaceBytes() - before) / (kept.size() - 1);
  }

  /** A new model that has lent an evaluator and run a batch, as a service's would have. */
  private Model usedModel(Workload workload, int seed, Path jar) throws IOException {
    CompileOptions options = CompileOptions.defaults().seed(seed).expectedQueries(EXPECTED_QUERIES);
    Compilation compilation = Sumac.compilation(workload.network(), options);
    if (jars) {
      compilation.writeJar(jar, "benchmark.Swapped", false);
    }
    Model model = jars ? ModelJar.load(jar) : compilation.model();
    model.query(workload.evidence(0));
    BatchCall.of(model, workload, 2, 1).run();
    return model;
  }

  private static long metaspaceBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getName().equals("Metaspace"))
        .mapToLong(pool -> pool.getUsage().getUsed())
        .sum();
  }

  @Override
  protected void report(List<Result> results) {
    System.out.println(
        new MarkdownTable<>(results)
            .text("Network", Result::network)
            .number("Models", r -> models)
            .number("Metaspace a live model (kB)", r -> r.bytesPerModel() / 1e3)
            .text("Classes loaded", r -> Long.toString(r.loaded()))
            .text("Unloaded", r -> Long.toString(r.unloaded()))
            .number("Metaspace at the end (MB)", r -> r.bytesAtEnd() / 1e6)
            .number("Seconds", Result::seconds));
  }
}
