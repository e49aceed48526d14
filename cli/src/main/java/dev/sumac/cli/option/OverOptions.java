package dev.sumac.cli.option;

import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The options that name the variables of a MAP question. */
public final class OverOptions {
  private final VariableList over;
  private final Supplier<Optional<Path>> file;
  private final Consumer<String> notices;

  public OverOptions(Syntax syntax, String description) {
    over = new VariableList(syntax, "--over", description);
    file =
        syntax.option(
            "--over-file",
            "FILE",
            Values::path,
            "Such variables from a file with a name a line, or from a UAI .query file.");
    notices = syntax::tell;
  }

  public boolean isGiven() {
    return over.isGiven() || file.get().isPresent();
  }

  public Optional<Path> file() {
    return file.get();
  }

  /** The variables, of which none is observed. Empty only if neither option was given. */
  public List<String> read(Network network, Evidence evidence) throws IOException {
    Set<String> names = new LinkedHashSet<>(over.read(network));
    if (file.get().isPresent()) {
      NameFile.read(file.get().get(), network, notices)
          .forEach(name -> VariableList.addOnce(names, name));
    }
    if (names.isEmpty() && isGiven()) {
      throw new InvalidInputException(
          file.get().map(Path::toString).orElse("--over") + " names no variable");
    }
    for (String name : names) {
      if (evidence.states().containsKey(name)) {
        throw new InvalidInputException(
            "variable '" + name + "' is both observed and asked for; drop it from one of them");
      }
    }
    return List.copyOf(names);
  }
}
