package dev.sumac.cli.command;

import dev.sumac.cli.console.Progress;
import dev.sumac.cli.console.Terminal;
import dev.sumac.cli.option.ModelOptions;
import dev.sumac.cli.option.NetworkFile;
import dev.sumac.cli.option.Syntax;
import dev.sumac.cli.option.Values;
import dev.sumac.cli.serve.Access;
import dev.sumac.cli.serve.ServedModel;
import dev.sumac.cli.serve.ServerOptions;
import dev.sumac.cli.serve.WebServer;
import dev.sumac.cli.serve.drawing.Arrangement;
import dev.sumac.cli.serve.drawing.Diagram;
import dev.sumac.core.Evidence;
import dev.sumac.core.ImpossibleEvidenceException;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.runtime.ModelJar;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** {@code sumac serve}. */
final class ServeCommand implements Command {
  private final NetworkFile file;
  private final ServerOptions serving;
  private final Supplier<Optional<Arrangement>> layout;
  private final ModelOptions declared;

  ServeCommand(Syntax syntax) {
    serving = new ServerOptions(syntax);
    layout =
        syntax.option(
            "--layout",
            "KIND",
            text -> Values.choice(text, List.of(Arrangement.values())),
            "How the graph is laid out: file, layers or clusters. Default: the first that suits.");
    declared = new ModelOptions(syntax);
    file = new NetworkFile(syntax, "NET");
    syntax.footer(
        "NET may also be a model jar, whose code is then run.",
        "Example: sumac serve espresso.bif");
  }

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    Access access = serving.read();
    Optional<Arrangement> arrangement = layout.get();
    try (WebServer server = new WebServer(access)) {
      VectorModule.load();
      ServedModel served = isJar() ? load() : compile(terminal);
      Model model = served.model();
      if (!model.query(Evidence.none()).isPossible()) {
        throw new ImpossibleEvidenceException();
      }
      server.start(
          name(), served, draw(model.network(), arrangement), bug -> report(bug, terminal));
      terminal.print(server.address() + "\n");
      terminal.tell("serving " + name() + "; open the address in a browser, and end with Ctrl-C");
      if (!access.address().isLoopbackAddress()) {
        terminal.tell("warning: there is no login, so all who can reach this port can use it");
      }
      server.await();
    }
    return ExitCode.DONE;
  }

  private boolean isJar() {
    return file.path().toString().toLowerCase(Locale.ROOT).endsWith(".jar");
  }

  /** The file's, since most files call their network "unknown" or the like. */
  private String name() {
    return String.valueOf(file.path().getFileName()).replaceFirst("(?i)(?<=.)\\.\\w+(\\.gz)?$", "");
  }

  private ServedModel load() throws IOException {
    if (declared.isGiven()) {
      throw new InvalidInputException(
          "a jar is already compiled, so it takes no evidence and no options of the compiler");
    }
    return ServedModel.of(ModelJar.load(file.path()));
  }

  private ServedModel compile(Terminal terminal) throws IOException {
    try (Progress progress = new Progress(terminal, "reading")) {
      Network network = declared.intervene(file.read(terminal));
      progress.update("compiling");
      return ServedModel.compile(network, declared.read(network));
    }
  }

  /**
   * The default is drawn in the background. One that was asked for may be refused, so it is not.
   */
  private static CompletableFuture<Diagram> draw(Network network, Optional<Arrangement> asked) {
    return asked.isPresent()
        ? CompletableFuture.completedFuture(Diagram.of(network, asked.get()))
        : CompletableFuture.supplyAsync(() -> Diagram.of(network));
  }

  private static void report(Throwable bug, Terminal terminal) {
    StringWriter trace = new StringWriter();
    bug.printStackTrace(new PrintWriter(trace));
    terminal.tell("a request failed; please report it with the text below");
    terminal.explain(trace.toString().stripTrailing());
  }
}
