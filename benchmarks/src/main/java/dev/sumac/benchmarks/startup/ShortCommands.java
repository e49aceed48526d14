package dev.sumac.benchmarks.startup;

import dev.sumac.benchmarks.harness.Machine;
import dev.sumac.benchmarks.harness.MarkdownTable;
import dev.sumac.benchmarks.harness.Processes;
import dev.sumac.benchmarks.harness.Scratch;
import dev.sumac.benchmarks.harness.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What short commands cost beyond starting the program. */
@Command(
    name = "short-commands",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description =
        "Wall time of `map` over alarm's roots and `convert` of barley, beside --version.")
public final class ShortCommands implements Callable<Integer> {
  @Option(names = "--runs", description = "Runs of each command; the median counts.")
  private int runs = 11;

  private ShortCommands() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new ShortCommands()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      String barley = Workload.networkFile("barley").toString();
      ProcessBuilder[] commands = {
        Processes.sumac(List.of("--version")),
        Processes.sumac(mapOverRoots("alarm")),
        Processes.sumac(List.of("convert", barley, scratch.file("barley.net").toString()))
      };
      Processes.medianSeconds(1, commands); // builds the program if it must
      double[] seconds = Processes.medianSeconds(runs, commands);
      List<String> names = List.of("`--version`", "`map` on alarm", "`convert` of barley");
      System.out.println(Machine.describe() + "\n");
      System.out.println(
          new MarkdownTable<>(List.of(0, 1, 2))
              .text("Command", names::get)
              .number("Seconds", c -> seconds[c])
              .number("Times `--version`", c -> seconds[c] / seconds[0]));
    }
    return 0;
  }

  private static List<String> mapOverRoots(String name) throws IOException {
    Workload workload = Workload.load(name);
    String file = Workload.networkFile(name).toString();
    List<String> arguments =
        new ArrayList<>(List.of("map", file, "--over", String.join(",", workload.roots())));
    arguments.addAll(ColdStart.flags(workload.evidence(0)));
    return arguments;
  }
}
