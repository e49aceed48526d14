package dev.sumac.benchmarks.questions;

import dev.sumac.benchmarks.harness.MarkdownTable;
import dev.sumac.benchmarks.harness.PerNetwork;
import dev.sumac.benchmarks.harness.Processes;
import dev.sumac.benchmarks.harness.Timing;
import dev.sumac.benchmarks.harness.Workload;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** That {@code sample} streams: many rows go through a small heap, and down a pipe. */
@Command(name = "many-samples", description = "Wall time of `sumac sample` in a 256 MB heap.")
public final class ManySamples extends PerNetwork<ManySamples.Result> {
  record Result(String network, long outputBytes, double seconds) {}

  @Option(names = "--rows", description = "The number of samples.")
  private int rows = 10_000_000;

  private ManySamples() {
    super(Result.class);
  }

  /** Runs the benchmark. */
  public static void main(String[] args) {
    new ManySamples().execute(args);
  }

  @Override
  protected List<String> allNetworks() {
    return List.of("alarm");
  }

  @Override
  protected Result measure(String name) throws IOException, InterruptedException {
    Processes.run(Processes.sumac(List.of("--version"))); // builds the program if it must
    String network = Workload.networkFile(name).toString();
    ProcessBuilder sample = Processes.sumac(List.of("sample", network, "-n", "" + rows));
    sample.environment().put("SUMAC_OPTS", "-Xmx256m");
    long start = System.nanoTime();
    Process process = sample.redirectError(Redirect.INHERIT).start();
    long bytes = 0;
    long lines = 0;
    try (InputStream in = process.getInputStream()) {
      byte[] buffer = new byte[1 << 16];
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        bytes += read;
        lines += lineEnds(buffer, read);
      }
    }
    if (process.waitFor() != 0 || lines != rows + 1L) {
      throw new IOException("sample wrote " + lines + " lines for " + rows + " samples");
    }
    return new Result(name, bytes, Timing.secondsSince(start));
  }

  private static int lineEnds(byte[] buffer, int length) {
    int count = 0;
    for (int i = 0; i < length; i++) {
      count += buffer[i] == '\n' ? 1 : 0;
    }
    return count;
  }

  @Override
  protected void report(List<Result> results) {
    System.out.println(
        new MarkdownTable<>(results)
            .text("Network", Result::network)
            .number("Samples", r -> rows)
            .number("Output (MB)", r -> r.outputBytes() / 1e6)
            .number("Seconds", Result::seconds));
  }
}
