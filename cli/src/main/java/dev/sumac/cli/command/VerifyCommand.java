package dev.sumac.cli.command;

import dev.sumac.cli.console.Json;
import dev.sumac.cli.console.Progress;
import dev.sumac.cli.console.Terminal;
import dev.sumac.cli.console.Text;
import dev.sumac.cli.option.ModelOptions;
import dev.sumac.cli.option.NetworkFile;
import dev.sumac.cli.option.OutputFormat;
import dev.sumac.cli.option.Syntax;
import dev.sumac.cli.option.Values;
import dev.sumac.cli.report.VerifyReport;
import dev.sumac.cli.verify.Difference;
import dev.sumac.cli.verify.Verifier;
import dev.sumac.codegen.Sumac;
import dev.sumac.core.Factor;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.runtime.ModelJar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** {@code sumac verify}. */
final class VerifyCommand implements Command {
  private static final int DEFAULT_CASES = 100;

  private final NetworkFile file;
  private final Supplier<Optional<Path>> jar;
  private final Supplier<Optional<Integer>> cases;
  private final Supplier<Optional<Long>> seed;
  private final BooleanSupplier json;
  private final ModelOptions declared;

  VerifyCommand(Syntax syntax) {
    jar = syntax.option("--jar", "MODEL.jar", Values::path, "Checks this jar, whose code it runs.");
    cases = syntax.option("--cases", "N", Values::positive, "How many cases. Default: 100.");
    seed = syntax.option("--seed", "N", Values::integer, "Seeds the cases. Default: 0.");
    json = OutputFormat.jsonFlag(syntax);
    declared = new ModelOptions(syntax);
    file = new NetworkFile(syntax, "NET");
    syntax.footer(
        "On a difference it shows the smallest failing evidence found, and exits with 1.");
  }

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    int count = cases.get().orElse(DEFAULT_CASES);
    long firstSeed = seed.get().orElse(0L);
    Network network = declared.intervene(file.read(terminal));
    VectorModule.load();
    VerifyReport report;
    try (Progress progress = new Progress(terminal, "preparing")) {
      Model model =
          jar.get().isPresent()
              ? load(jar.get().get(), network)
              : Sumac.compile(network, declared.read(network));
      Verifier verifier = new Verifier(network, model);
      Optional<Difference> difference =
          verifier.run(
              count,
              firstSeed,
              done -> progress.update(Text.count(done, "case"), (double) done / count));
      report =
          new VerifyReport(
              count,
              verifier.checksMpe(),
              model.given(),
              difference,
              changedFactor(network, model.network()));
    }
    if (json.getAsBoolean()) {
      Json.print(terminal, report.json());
    } else {
      terminal.print(report.text());
    }
    return report.agrees() ? ExitCode.DONE : ExitCode.FAILED;
  }

  private Model load(Path path, Network network) throws IOException {
    if (declared.isGiven()) {
      throw new InvalidInputException("a jar is already compiled, so --jar takes no such options");
    }
    Model model = ModelJar.load(path);
    Optional<String> mismatch = mismatch(network, model.network());
    if (mismatch.isPresent()) {
      throw new InvalidInputException(
          path + " was compiled from another network than " + file.path() + ": " + mismatch.get());
    }
    return model;
  }

  /** Why the answers of the two cannot even be compared, if so. */
  private static Optional<String> mismatch(Network network, Network compiled) {
    if (compiled.variables().size() != network.variables().size()) {
      return Optional.of("it holds " + compiled + ", not " + network);
    }
    for (Variable own : network.variables()) {
      Variable other = compiled.variable(own.index());
      if (!other.equals(own)) {
        return Optional.of(
            "it has " + other + " " + other.states() + " in place of " + own + " " + own.states());
      }
    }
    return Optional.empty();
  }

  private static Optional<String> changedFactor(Network network, Network compiled) {
    List<Factor> own = network.factors();
    List<Factor> other = compiled.factors();
    for (int f = 0; f < Math.max(own.size(), other.size()); f++) {
      if (f >= own.size() || f >= other.size() || !own.get(f).equals(other.get(f))) {
        List<Variable> scope = (f < own.size() ? own : other).get(f).scope();
        boolean bayesian = network.isBayesian() && f < own.size();
        return Optional.of(bayesian ? network.variable(f).name() : scope.toString());
      }
    }
    return Optional.empty();
  }
}
