package dev.sumac.benchmarks;

import dev.sumac.codegen.Compilation;
import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Model;
import dev.sumac.runtime.ModelJar;
import java.io.IOException;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** That a service can swap models for ever: a dropped model's classes go away. */
@Command(
    name = "unloading",
    description = "Generates, uses and drops many models under a metaspace cap of 128 MB.")
public final class Unloading extends PerNetwork<Unloading.Result> {
  record Result(String network, long loaded, long unloaded, long metaspaceBytes, double seconds) {}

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
  List<String> allNetworks() {
    return List.of("hepar2");
  }

  @Override
  List<String> jvmOptions(String network) {
    return List.of("-XX:MaxMetaspaceSize=128m");
  }

  @Override
  Result measure(String name) throws IOException {
    Workload workload = Workload.load(name);
    ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
    try (Scratch scratch = new Scratch()) {
      Path jar = scratch.file("model.jar");
      // The first model also loads the compiler's own classes, which stay.
      Model reference = generate(workload, 0, jar);
      Agreement agreement = new Agreement(workload, Engines.generated(reference), 0);
      long loadedBefore = classes.getTotalLoadedClassCount();
      long start = System.nanoTime();
      for (int seed = 1; seed <= models; seed++) {
        Model model = generate(workload, seed, jar);
        agreement.check("model " + seed, Engines.generated(model));
        model.query(workload.evidence(0));
        Batch.of(model, workload, 2, 1).run();
      }
      double elapsed = Timing.secondsSince(start);
      System.gc();
      long loaded = classes.getTotalLoadedClassCount() - loadedBefore;
      long unloaded = classes.getUnloadedClassCount();
      if (unloaded < models) {
        throw new IllegalStateException(unloaded + " classes unloaded for " + models + " models");
      }
      return new Result(name, loaded, unloaded, metaspaceBytes(), elapsed);
    }
  }

  private Model generate(Workload workload, int seed, Path jar) throws IOException {
    // Few expected queries would let the compiler skip the code whose unloading is under test.
    Compilation compilation =
        Sumac.compilation(workload.network(), CompileOptions.defaults().seed(seed));
    if (!jars) {
      return compilation.model();
    }
    compilation.writeJar(jar, "benchmark.Swapped", false);
    return ModelJar.load(jar);
  }

  private static long metaspaceBytes() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getName().equals("Metaspace"))
        .mapToLong(pool -> pool.getUsage().getUsed())
        .sum();
  }

  @Override
  void report(List<Result> results) {
    System.out.println(
        new MarkdownTable<>(results)
            .text("Network", Result::network)
            .number("Models", r -> models)
            .text("Classes loaded", r -> Long.toString(r.loaded()))
            .text("Unloaded", r -> Long.toString(r.unloaded()))
            .number("Metaspace at the end (MB)", r -> r.metaspaceBytes() / 1e6)
            .number("Seconds", Result::seconds));
  }
}
