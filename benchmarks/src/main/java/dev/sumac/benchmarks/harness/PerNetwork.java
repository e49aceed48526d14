package dev.sumac.benchmarks.harness;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sumac.core.InvalidInputException;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

/**
 * A benchmark that measures each network in a JVM of its own, so that none inherits another's heap
 * or JIT profiles. The command starts itself again for each, and gets the result back as JSON.
 *
 * @param <R> the record of one network's figures
 */
@Command(showDefaultValues = true, sortOptions = false)
public abstract class PerNetwork<R> implements Callable<Integer> {
  @Parameters(paramLabel = "NETWORK", description = "The networks to measure; by default all.")
  private @Nullable List<String> chosen;

  @Option(names = "--seconds", description = "How long a warm timing must stay steady.")
  protected double seconds = 0.4;

  @Option(names = "--scalar", description = "Leave the Vector API's module out.")
  private boolean scalar;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  @Option(names = "--child", hidden = true, arity = "2")
  private @Nullable List<String> networkAndResultFile;

  private final Class<R> resultType;
  private List<String> arguments = List.of();

  protected PerNetwork(Class<R> resultType) {
    this.resultType = resultType;
  }

  /** Measures one network. Runs in the fresh JVM. */
  protected abstract R measure(String network) throws IOException, InterruptedException;

  /** Prints the results. */
  protected abstract void report(List<R> results) throws IOException, InterruptedException;

  protected List<String> allNetworks() throws IOException {
    return Workload.NETWORKS;
  }

  protected List<String> jvmOptions(String network) {
    return List.of();
  }

  /** What the fresh JVM needs on its class path besides this one's; empty if nothing. */
  protected String extraClassPath() {
    return "";
  }

  /** Runs the command and exits: with 1 if a network failed or its answers were wrong. */
  public final void execute(String[] args) {
    arguments = List.of(args);
    System.exit(
        new CommandLine(this)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler(PerNetwork::explain)
            .execute(args));
  }

  private static int explain(Exception e, CommandLine command, ParseResult parsed)
      throws Exception {
    if (!(e instanceof InvalidInputException)) {
      throw e;
    }
    System.err.println(e.getMessage());
    return 2;
  }

  @Override
  public final Integer call() throws IOException, InterruptedException {
    if (networkAndResultFile != null) {
      R result = measure(networkAndResultFile.get(0));
      new ObjectMapper().writeValue(new File(networkAndResultFile.get(1)), result);
      return 0;
    }
    Path folder = Workload.shared("networks");
    if (!Files.isDirectory(folder)) {
      System.err.println("there is no " + folder + "; set SUMAC_SHARED to the folder of data");
      return 2;
    }
    List<String> networks = chosen == null ? allNetworks() : chosen;
    for (String network : networks) {
      if (!Files.exists(Workload.networkFile(network))) {
        System.err.println("there is no network '" + network + "' in " + folder);
        return 2;
      }
    }
    List<R> results = measureAll(networks);
    if (!results.isEmpty()) {
      System.out.println(Machine.describe() + "\n");
      report(results);
    }
    return results.size() == networks.size() ? 0 : 1;
  }

  private List<R> measureAll(List<String> networks) throws InterruptedException {
    List<R> results = new ArrayList<>();
    for (String network : networks) {
      long start = System.nanoTime();
      try {
        results.add(inFreshJvm(network));
        System.err.printf("%s: measured in %.0f s%n", network, Timing.secondsSince(start));
      } catch (IOException e) {
        System.err.println(network + ": FAILED, and left out of the table: " + e.getMessage());
      }
    }
    return results;
  }

  private R inFreshJvm(String network) throws IOException, InterruptedException {
    List<String> options = new ArrayList<>(jvmOptions(network));
    if (!scalar) {
      options.add("--add-modules=jdk.incubator.vector");
    }
    String extra = extraClassPath().isEmpty() ? "" : File.pathSeparator + extraClassPath();
    List<String> command = Processes.jvm(options, System.getProperty("java.class.path") + extra);
    try (Scratch scratch = new Scratch()) {
      Path result = scratch.file("result.json");
      command.addAll(List.of(getClass().getName(), "--child", network, result.toString()));
      command.addAll(arguments);
      Processes.run(new ProcessBuilder(command).redirectError(Redirect.INHERIT));
      return new ObjectMapper().readValue(result.toFile(), resultType);
    }
  }
}
