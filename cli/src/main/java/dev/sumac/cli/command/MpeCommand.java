package dev.sumac.cli.command;

import dev.sumac.cli.console.Terminal;
import dev.sumac.cli.option.CompilerOptions;
import dev.sumac.cli.option.EvidenceOptions;
import dev.sumac.cli.option.NetworkFile;
import dev.sumac.cli.option.OutputFormat;
import dev.sumac.cli.option.SearchOptions;
import dev.sumac.cli.option.Syntax;
import dev.sumac.cli.report.MapReport;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Evidence;
import dev.sumac.core.Network;
import dev.sumac.core.NoisyMax;
import dev.sumac.core.Variable;
import dev.sumac.search.MapResult;
import dev.sumac.search.MapSearch;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** {@code sumac mpe}. */
final class MpeCommand implements Command {
  private static final long SEARCH_EVALUATIONS = 1_000;

  private final NetworkFile file;
  private final EvidenceOptions findings;
  private final Supplier<Optional<Integer>> top;
  private final Supplier<Optional<Duration>> timeLimit;
  private final Supplier<OutputFormat> output;
  private final CompilerOptions compiler;

  MpeCommand(Syntax syntax) {
    findings = EvidenceOptions.forOneCase(syntax);
    top = SearchOptions.topOption(syntax, "Lists the K best states.");
    timeLimit = SearchOptions.timeLimitOption(syntax);
    output = OutputFormat.option(syntax, OutputFormat.MPE);
    compiler = new CompilerOptions(syntax);
    file = new NetworkFile(syntax, "NET");
    syntax.footer(MapCommand.AGAINST_MPE, "Example: sumac mpe espresso.bif -e Taste=sour");
  }

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    OutputFormat format = output.get();
    MapSearch search = MapSearch.mpe().top(top.get().orElse(1));
    search = timeLimit.get().map(search::timeLimit).orElse(search);
    Network network = findings.intervene(file.read(terminal));
    Evidence evidence = findings.read(network);
    MapResult result =
        MapCommand.solve(search, network, options(network, evidence), evidence, terminal);
    new MapReport(network, evidence, result, top.get().isPresent())
        .print(terminal, format, "A longer --time-limit may find a proof.");
    return ExitCode.DONE;
  }

  /** One pass gives the MPE, but runners-up and noisy-MAX nodes take a search that sets states. */
  private CompileOptions options(Network network, Evidence evidence) throws IOException {
    List<String> free =
        network.variables().stream()
            .map(Variable::name)
            .filter(name -> !evidence.states().containsKey(name))
            .toList();
    if (top.get().orElse(1) > 1
        || network.factors().stream().anyMatch(NoisyMax.class::isInstance)) {
      return compiler
          .specialised(network, evidence, free)
          .targets(free)
          .maximized(free)
          .expectedQueries(SEARCH_EVALUATIONS);
    }
    return compiler.specialised(network, evidence, List.of()).targets(free).expectedQueries(1);
  }
}
