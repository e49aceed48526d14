package dev.sumac.cli.command;

import dev.sumac.cli.console.Progress;
import dev.sumac.cli.console.Terminal;
import dev.sumac.cli.console.TextTable;
import dev.sumac.cli.option.ModelOptions;
import dev.sumac.cli.option.NetworkFile;
import dev.sumac.cli.option.OutputFormat;
import dev.sumac.cli.option.Syntax;
import dev.sumac.cli.report.Summary;
import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.compiler.Statistics;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** {@code sumac info}. */
final class InfoCommand implements Command {
  private final NetworkFile file;
  private final BooleanSupplier json;
  private final ModelOptions model;

  InfoCommand(Syntax syntax) {
    json = OutputFormat.jsonFlag(syntax);
    model = new ModelOptions(syntax);
    file = new NetworkFile(syntax, "NET");
    syntax.footer("The figures are those of the model that compile builds from the same options.");
  }

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    Network network = model.intervene(file.read(terminal));
    CompileOptions options = model.read(network);
    TextTable table = new TextTable().row("Variable", "States");
    Map<String, List<String>> variables = new LinkedHashMap<>();
    for (Variable variable : network.variables()) {
      table.row(variable.name(), String.join(", ", variable.states()));
      variables.put(variable.name(), variable.states());
    }
    if (!json.getAsBoolean()) {
      // Before compiling, so that a network that is too large still shows its names.
      terminal.print(table + "\n");
    }
    Statistics statistics =
        Progress.during(terminal, "compiling", () -> Sumac.analyze(network, options));
    Summary.of(network, options, statistics)
        .detail("variables", variables)
        .print(terminal, json.getAsBoolean());
    return ExitCode.DONE;
  }
}
