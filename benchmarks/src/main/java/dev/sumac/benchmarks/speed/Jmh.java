package dev.sumac.benchmarks.speed;

import dev.sumac.benchmarks.harness.Agreement;
import dev.sumac.benchmarks.harness.Engines;
import dev.sumac.benchmarks.harness.Workload;
import dev.sumac.benchmarks.peers.Engine;
import dev.sumac.codegen.Sumac;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.Main;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Generated code beside the interpreter under JMH: one case in, all marginals out. It takes JMH's
 * own options, such as {@code -p network=alarm,water} and {@code -prof gc}.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class Jmh {
  /** The name of the network. */
  @Param({
    "alarm",
    "win95pts",
    "hepar2",
    "hailfinder",
    "pathfinder",
    "insurance",
    "water",
    "andes",
    "pigs",
    "mildew",
    "munin3",
    "munin2",
    "munin4",
    "diabetes",
    "barley"
  })
  public String network = "";

  /** What answers the cases. */
  @Param({"generated", "interpreter"})
  public String engine = "";

  private Runnable nextCase = () -> {};

  /** Runs JMH. */
  public static void main(String[] args) throws IOException {
    Main.main(args);
  }

  /** Compiles, and checks that the two engines agree. */
  @Setup
  public void compile() throws IOException {
    Workload workload = Workload.load(network);
    Engine interpreter = Engines.interpreter(workload.network());
    Engine chosen = interpreter;
    if (engine.equals("generated")) {
      chosen = Engines.generated(Sumac.compile(workload.network()));
      new Agreement(workload, interpreter, 0.1).check("generated code", chosen);
    }
    nextCase = workload.inTurn(chosen);
  }

  /** Answers the next case into an array on the heap, so the JIT cannot drop the work. */
  @Benchmark
  public void allMarginals() {
    nextCase.run();
  }
}
