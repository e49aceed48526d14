package dev.sumac.cli.command;

import dev.sumac.cli.console.Progress;
import dev.sumac.cli.console.Terminal;
import dev.sumac.cli.option.CompilerOptions;
import dev.sumac.cli.option.EvidenceOptions;
import dev.sumac.cli.option.NetworkFile;
import dev.sumac.cli.option.OutputFormat;
import dev.sumac.cli.option.OverOptions;
import dev.sumac.cli.option.SearchOptions;
import dev.sumac.cli.option.Syntax;
import dev.sumac.cli.report.MapReport;
import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.search.MapResult;
import dev.sumac.search.MapSearch;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** {@code sumac map}. */
public final class MapCommand implements Command {
  public static final String AGAINST_MPE =
      "MAP sums out the variables you do not name; MPE picks a state for every one.";

  private final NetworkFile file;
  private final OverOptions over;
  private final EvidenceOptions findings;
  private final Supplier<Optional<Integer>> top;
  private final SearchOptions searching;
  private final Supplier<OutputFormat> output;
  private final CompilerOptions compiler;

  MapCommand(Syntax syntax) {
    over = new OverOptions(syntax, "The variables whose joint state is wanted.");
    findings = EvidenceOptions.forOneCase(syntax);
    top =
        SearchOptions.topOption(
            syntax, "Lists the K best states: the true ones with --exact, else the best seen.");
    searching = new SearchOptions(syntax);
    output = OutputFormat.option(syntax, OutputFormat.MMAP);
    compiler = new CompilerOptions(syntax);
    file = new NetworkFile(syntax, "NET");
    syntax.footer(
        AGAINST_MPE, "Example: sumac map espresso.bif --over Grind,Pump -e ShotTime=long");
  }

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    OutputFormat format = output.get();
    Network network = findings.intervene(file.read(terminal));
    Evidence evidence = findings.read(network);
    List<String> variables = over.read(network, evidence);
    if (variables.isEmpty()) {
      throw new InvalidInputException(
          "map needs --over A,B or --over-file FILE; for all variables use mpe");
    }
    MapSearch search = searching.over(variables).top(top.get().orElse(1));
    CompileOptions options =
        searching.prepare(
            compiler.specialised(network, evidence, variables), network, variables, 1);
    MapResult result = solve(search, network, options, evidence, terminal);
    new MapReport(network, evidence, result, top.get().isPresent())
        .print(
            terminal,
            format,
            searching.isExact()
                ? "A longer --time-limit may find a proof."
                : "--exact searches for a proof, and --time-limit bounds the wait.");
    return ExitCode.DONE;
  }

  static MapResult solve(
      MapSearch search,
      Network network,
      CompileOptions options,
      Evidence evidence,
      Terminal terminal) {
    try (Progress progress = new Progress(terminal, "compiling")) {
      Model model = Sumac.compile(network, options);
      progress.update("searching");
      return search.run(model, evidence);
    }
  }
}
