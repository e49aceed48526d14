package dev.sumac.cli.command;

import dev.sumac.cli.console.Json;
import dev.sumac.cli.console.Progress;
import dev.sumac.cli.console.Terminal;
import dev.sumac.cli.console.Text;
import dev.sumac.cli.console.TextTable;
import dev.sumac.cli.option.CompilerOptions;
import dev.sumac.cli.option.EvidenceOptions;
import dev.sumac.cli.option.NetworkFile;
import dev.sumac.cli.option.OutputFormat;
import dev.sumac.cli.option.Syntax;
import dev.sumac.cli.option.TargetOptions;
import dev.sumac.cli.report.MapReport;
import dev.sumac.cli.report.UaiResults;
import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Evidence;
import dev.sumac.core.ImpossibleEvidenceException;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.Posterior;
import dev.sumac.core.Variable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** {@code sumac query}. */
final class QueryCommand implements Command {
  private final NetworkFile file;
  private final EvidenceOptions findings;
  private final TargetOptions targets;
  private final Supplier<OutputFormat> output;
  private final CompilerOptions compiler;

  QueryCommand(Syntax syntax) {
    findings = EvidenceOptions.forOneCase(syntax);
    targets = new TargetOptions(syntax);
    output = OutputFormat.option(syntax, OutputFormat.PR, OutputFormat.MAR);
    compiler = new CompilerOptions(syntax);
    file = new NetworkFile(syntax, "NET");
    syntax.footer("Example: sumac query espresso.bif -e Taste=sour --target Grind,Beans");
  }

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    OutputFormat format = output.get();
    if (targets.isGiven() && (format == OutputFormat.PR || format == OutputFormat.MAR)) {
      throw new InvalidInputException("--uai decides the targets, so it takes no others");
    }
    Network network = file.read(terminal);
    Evidence evidence = findings.read(network);
    CompileOptions options =
        compiler
            .specialised(network, evidence, List.of())
            .targets(format == OutputFormat.PR ? List.of() : targets.read(network))
            .expectedQueries(1);
    Model model;
    Posterior posterior;
    try (Progress progress = new Progress(terminal, "compiling")) {
      model = Sumac.compile(network, options);
      progress.update("evaluating");
      posterior = model.query(evidence);
    }
    if (!posterior.isPossible()) {
      throw new ImpossibleEvidenceException();
    }
    switch (format) {
      case JSON -> Json.print(terminal, json(model, posterior));
      case PR -> terminal.print(UaiResults.pr(posterior.log10Evidence()));
      case MAR -> terminal.print(UaiResults.mar(network, posterior));
      default -> terminal.print(text(model, evidence, posterior, terminal));
    }
    return ExitCode.DONE;
  }

  private static Map<String, Object> json(Model model, Posterior posterior) {
    Map<String, Object> marginals = new LinkedHashMap<>();
    for (Variable target : model.targets()) {
      marginals.put(target.name(), posterior.marginal(target.name()));
    }
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("log10Evidence", posterior.log10Evidence());
    json.put("marginals", marginals);
    return json;
  }

  private static String text(
      Model model, Evidence evidence, Posterior posterior, Terminal terminal) {
    TextTable table = new TextTable();
    for (Variable target : model.targets()) {
      String observed = evidence.states().get(target.name());
      if (observed != null) {
        table.row(target.name(), observed, "observed");
        continue;
      }
      String label = target.name();
      for (Map.Entry<String, Double> state : posterior.marginal(target.name()).entrySet()) {
        double p = state.getValue();
        table.row(label, state.getKey(), Text.probability(p), terminal.bar(p));
        label = "";
      }
    }
    TextTable summary = new TextTable();
    MapReport.addLogRow(summary, model.network(), "e", posterior.log10Evidence());
    return model.targets().isEmpty() ? summary.toString() : table + "\n" + summary;
  }
}
