package dev.sumac.benchmarks.harness;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Starts other processes and times them. */
public final class Processes {
  /** A process that ended well: its wall time and what it printed. */
  public record Finished(double seconds, String output) {}

  private Processes() {}

  /** The launcher of the JVM that runs this. */
  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** A JVM like this one, with more options. The main class comes next. */
  public static List<String> jvm(List<String> options, String classPath) {
    List<String> command = new ArrayList<>(List.of(java()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(options);
    command.addAll(List.of("-cp", classPath));
    return command;
  }

  /** The project's own command line. */
  public static ProcessBuilder sumac(List<String> arguments) {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, Path.of(System.getProperty("sumac.root", "."), "bin", "sumac").toString());
    return new ProcessBuilder(command);
  }

  public static Finished run(ProcessBuilder command) throws IOException, InterruptedException {
    return run(command, Double.POSITIVE_INFINITY).orElseThrow();
  }

  /**
   * Runs a process, or stops it at the time limit.
   *
   * @throws IOException with the process's standard error, if it fails
   */
  public static Optional<Finished> run(ProcessBuilder command, double limit)
      throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Path output = scratch.file("out");
      Path errors = Files.createFile(scratch.file("err"));
      command.redirectOutput(output.toFile());
      if (!command.redirectError().equals(Redirect.INHERIT)) {
        command.redirectError(errors.toFile());
      }
      long start = System.nanoTime();
      Process process = command.start();
      if (!process.waitFor((long) (limit * 1e3), TimeUnit.MILLISECONDS)) {
        process.destroyForcibly().waitFor();
        return Optional.empty();
      }
      double seconds = Timing.secondsSince(start);
      if (process.exitValue() != 0) {
        throw new IOException(
            "%s ended with exit code %d%n%s"
                .formatted(command.command().get(0), process.exitValue(), Files.readString(errors))
                .strip());
      }
      return Optional.of(new Finished(seconds, Files.readString(output, StandardCharsets.UTF_8)));
    }
  }

  /** The median wall time of each command. They take turns, so that drift touches all alike. */
  public static double[] medianSeconds(int runs, ProcessBuilder... commands)
      throws IOException, InterruptedException {
    double[][] seconds = new double[commands.length][runs];
    for (int run = 0; run < runs; run++) {
      for (int c = 0; c < commands.length; c++) {
        seconds[c][run] = run(commands[c]).seconds();
      }
    }
    return Arrays.stream(seconds).mapToDouble(Processes::median).toArray();
  }

  public static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
