package dev.sumac.benchmarks.release;

import dev.sumac.benchmarks.harness.MarkdownTable;
import dev.sumac.benchmarks.harness.PerNetwork;
import dev.sumac.benchmarks.harness.Processes;
import dev.sumac.benchmarks.harness.Scratch;
import dev.sumac.benchmarks.harness.Timing;
import dev.sumac.benchmarks.harness.Workload;
import dev.sumac.benchmarks.release.Build.Results;
import dev.sumac.benchmarks.release.Build.Task;
import dev.sumac.benchmarks.release.Build.Work;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The speed and the bits of this build, against those of a release. */
@Command(
    name = "beside-release",
    description = {
      "Loads a release beside this build, and times both by turns on the same cases. A gain is the"
          + " release's time over this build's. With --bits, compares their results instead, also"
          + " of a jar that the release writes and this build loads."
    })
public final class BesideRelease extends PerNetwork<BesideRelease.Result> {
  private static final int TURNS = 8;

  /** Calls that take so many times the set time get fewer turns. */
  private static final int LONG = 8;

  private static final double TOLERANCE = 1e-9;

  /** Microseconds a case. */
  record Times(double release, double current) {}

  /** How many results there are, and how many of them have other bits than the release's. */
  record Bits(int compared, int other, int otherFromJar) {}

  record Result(String network, Map<Work, Times> times, @Nullable Bits bits) {}

  @Option(
      names = "--release",
      paramLabel = "FOLDER",
      description = "The lib folder of a release; by default the commit in .ci/released is built.")
  private @Nullable Path release;

  @Option(
      names = "--only",
      split = ",",
      description = "What to time: single, batch, mpe, map, map_batch.")
  private List<Work> works = List.of(Work.values());

  @Option(names = "--rows", description = "The rows of a batch of marginals; 256 by default.")
  private int rows = 256;

  @Option(names = "--bits", description = "Compare results, and time nothing.")
  private boolean bits;

  private BesideRelease() {
    super(Result.class);
  }

  /** Runs the benchmark. */
  public static void main(String[] args) {
    new BesideRelease().execute(args);
  }

  @Override
  protected Result measure(String name) throws IOException, InterruptedException {
    int[][] cases = Workload.load(name).cases().toArray(int[][]::new);
    Build released = BuildLoader.load(releaseFolder());
    Build current = new LoadedBuild();
    released.compile(Workload.networkFile(name), cases, rows);
    current.compile(Workload.networkFile(name), cases, rows);
    Map<Work, Times> times = new EnumMap<>(Work.class);
    if (bits) {
      return new Result(name, times, compare(released, current));
    }
    for (Work work : works) {
      times.put(work, race(released.task(work), current.task(work)));
    }
    return new Result(name, times, null);
  }

  private Path releaseFolder() throws IOException, InterruptedException {
    if (release != null) {
      return release;
    }
    Path script = Path.of(System.getProperty("sumac.root", "."), ".ci", "baseline");
    return Path.of(Processes.run(new ProcessBuilder(script.toString())).output().strip(), "lib");
  }

  /** Once each is warm they take turns, so that drift touches both alike. */
  private Times race(Task released, Task current) {
    Timing.warmMicros(released.call(), seconds);
    Timing.warmMicros(current.call(), seconds);
    double[][] micros = new double[2][TURNS];
    long start = System.nanoTime();
    int turns = 0;
    for (; turns < TURNS && (turns == 0 || Timing.secondsSince(start) < LONG * seconds); turns++) {
      micros[0][turns] = Timing.meanMicros(released.call(), seconds / TURNS) / released.cases();
      micros[1][turns] = Timing.meanMicros(current.call(), seconds / TURNS) / current.cases();
    }
    return new Times(
        Processes.median(Arrays.copyOf(micros[0], turns)),
        Processes.median(Arrays.copyOf(micros[1], turns)));
  }

  private static Bits compare(Build released, Build current) throws IOException {
    Results expected = released.results();
    int other = countOther(expected, current.results());
    try (Scratch scratch = new Scratch()) {
      released.writeJar(scratch.file("model.jar"));
      current.load(scratch.file("model.jar"));
    }
    int compared = expected.numbers().length + expected.states().length;
    return new Bits(compared, other, countOther(expected, current.results()));
  }

  /** Counts the results with other bits, and fails on one that rounding cannot explain. */
  static int countOther(Results expected, Results actual) {
    int other = 0;
    for (int i = 0; i < expected.numbers().length; i++) {
      double wanted = expected.numbers()[i];
      double found = actual.numbers()[i];
      if (Double.compare(wanted, found) != 0) {
        if (!(Math.abs(wanted - found) <= TOLERANCE * Math.max(1, Math.abs(found)))
            || Double.isInfinite(found)) {
          throw new IllegalStateException("result " + i + " is " + found + ", not " + wanted);
        }
        other++;
      }
    }
    IntStream positions = IntStream.range(0, expected.states().length);
    return other + (int) positions.filter(i -> expected.states()[i] != actual.states()[i]).count();
  }

  @Override
  protected void report(List<Result> results) {
    MarkdownTable<Result> table = new MarkdownTable<>(results).text("Network", Result::network);
    for (Work work : bits ? List.<Work>of() : works) {
      table
          .number(work + " (us)", r -> times(r, work).current())
          .ratio("Gain", r -> times(r, work).release() / times(r, work).current());
    }
    System.out.println(
        table
            .number("Results", r -> r.bits() == null ? Double.NaN : r.bits().compared())
            .number("Other bits", r -> r.bits() == null ? Double.NaN : r.bits().other())
            .number("From its jar", r -> r.bits() == null ? Double.NaN : r.bits().otherFromJar()));
  }

  private static Times times(Result result, Work work) {
    return Objects.requireNonNull(result.times().get(work));
  }
}
