package dev.sumac.cli.option;

import dev.sumac.compiler.CompileOptions;
import dev.sumac.compiler.Heuristic;
import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The options that steer the compiler. */
public final class CompilerOptions {
  private final Supplier<Optional<String>> order;
  private final VariableList observable;
  private final Supplier<Optional<Long>> memory;
  private final Supplier<Optional<Double>> effort;
  private final Consumer<String> notices;

  public CompilerOptions(Syntax syntax) {
    order =
        syntax.option(
            "--order",
            "RULE|FILE",
            text -> text,
            "The elimination order: minfill, weighted-minfill, minsize, or a file with a name a"
                + " line. By default the rules take turns.");
    observable = new VariableList(syntax, "--observable", "Only these variables take evidence.");
    memory =
        syntax.option(
            "--memory",
            "SIZE",
            Values::bytes,
            "Refuses a circuit that needs more, as in 500m or 2g. Default: the JVM's heap.");
    effort =
        syntax.option(
            "--effort",
            "FACTOR",
            Values::number,
            "Multiplies the time spent in search of a small circuit; 30 takes up to a minute."
                + " Default: 1.");
    notices = syntax::tell;
  }

  /** Whether any of these options was given. */
  public boolean isGiven() {
    return order.get().isPresent()
        || observable.isGiven()
        || memory.get().isPresent()
        || effort.get().isPresent();
  }

  /** The file that --order names, if it names one. */
  public Optional<Path> orderFile() {
    return order.get().filter(text -> heuristic(text).isEmpty()).map(Values::path);
  }

  /** The options as the user gave them, for a model whose queries are not known yet. */
  public CompileOptions general(Network network, Evidence given) throws IOException {
    CompileOptions options =
        CompileOptions.defaults().given(given).effort(effort.get().orElse(1.0));
    if (memory.get().isPresent()) {
      options = options.memoryLimit(Math.min(memory.get().get(), options.memoryLimit()));
    }
    if (observable.isGiven()) {
      options = options.observable(observable.read(network));
    }
    Optional<Path> file = orderFile();
    if (file.isPresent()) {
      return options.order(readOrder(file.get(), network));
    }
    return order.get().flatMap(CompilerOptions::heuristic).map(options::heuristic).orElse(options);
  }

  /**
   * The options for a model that only ever sees this evidence, with its observed states folded in.
   *
   * @param searched variables that a search will set, which must be observable too
   */
  public CompileOptions specialised(Network network, Evidence evidence, Collection<String> searched)
      throws IOException {
    requireObservable(network, evidence.states().keySet());
    requireObservable(network, evidence.likelihoodVariables());
    Set<String> changing = new LinkedHashSet<>(evidence.likelihoodVariables());
    changing.addAll(searched);
    return general(network, Evidence.of(evidence.states())).observable(changing);
  }

  /** Refuses evidence on variables that --observable leaves out. */
  public void requireObservable(Network network, Collection<String> observed) {
    if (!observable.isGiven()) {
      return;
    }
    Set<String> allowed = new HashSet<>(observable.read(network));
    for (String name : observed) {
      if (!allowed.contains(name)) {
        throw new InvalidInputException(
            "variable '" + name + "' has evidence, but --observable does not name it");
      }
    }
  }

  private List<String> readOrder(Path file, Network network) throws IOException {
    if (!Files.exists(file)) {
      throw new InvalidInputException(
          "--order: expected minfill, weighted-minfill, minsize or a file, not '" + file + "'");
    }
    return NameFile.read(file, network, notices);
  }

  private static Optional<Heuristic> heuristic(String text) {
    return switch (text.toLowerCase(Locale.ROOT).replace("-", "")) {
      case "minfill" -> Optional.of(Heuristic.MIN_FILL);
      case "weightedminfill" -> Optional.of(Heuristic.WEIGHTED_MIN_FILL);
      case "minsize" -> Optional.of(Heuristic.MIN_SIZE);
      default -> Optional.empty();
    };
  }
}
