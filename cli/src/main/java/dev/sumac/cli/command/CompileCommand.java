package dev.sumac.cli.command;

import dev.sumac.cli.console.Progress;
import dev.sumac.cli.console.Terminal;
import dev.sumac.cli.option.FileNames;
import dev.sumac.cli.option.ModelOptions;
import dev.sumac.cli.option.NetworkFile;
import dev.sumac.cli.option.OutputFormat;
import dev.sumac.cli.option.Syntax;
import dev.sumac.cli.option.Values;
import dev.sumac.cli.report.Summary;
import dev.sumac.codegen.Compilation;
import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** {@code sumac compile}. */
public final class CompileCommand implements Command {
  private final NetworkFile file;
  private final Supplier<Optional<Path>> jar;
  private final Supplier<Optional<String>> className;
  private final BooleanSupplier standalone;
  private final Supplier<Optional<Path>> dump;
  private final BooleanSupplier disassemble;
  private final BooleanSupplier json;
  private final ModelOptions model;

  CompileCommand(Syntax syntax) {
    jar = syntax.option("-o --output", "MODEL.jar", Values::path, "The jar to write.");
    className =
        syntax.option(
            "--class",
            "NAME",
            text -> text,
            "The entry class, whose static load() returns the model. Default, for alarm.bif:"
                + " alarmmodel.AlarmModel.");
    standalone = syntax.flag("--standalone", "Bundles sumac-core and sumac-search.");
    dump =
        syntax.option(
            "--dump",
            "FOLDER",
            Values::path,
            "Writes the generated class files, or a large network's schedule.");
    disassemble =
        syntax.flag("--disassemble", "Lists the bytecode, or a large network's schedule.");
    json = OutputFormat.jsonFlag(syntax);
    model = new ModelOptions(syntax);
    file = new NetworkFile(syntax, "NET");
    syntax.footer("Example: sumac compile espresso.bif -o espresso.jar --class shop.Espresso");
  }

  @Override
  public ExitCode run(Terminal terminal) throws IOException {
    checkOutputs();
    Network network = model.intervene(file.read(terminal));
    CompileOptions options = model.read(network);
    Compilation compilation =
        Progress.during(terminal, "compiling", () -> Sumac.compilation(network, options));
    Summary summary = Summary.of(network, options, compilation.statistics());
    if (jar.get().isPresent()) {
      Path path = jar.get().get();
      String entry = className.get().orElseGet(() -> defaultClassName(file.path()));
      compilation.writeJar(path, entry, standalone.getAsBoolean());
      summary.add("Jar", "jar", path.toString()).add("Entry class", "entryClass", entry);
    }
    if (dump.get().isPresent()) {
      compilation.dumpClasses(dump.get().get());
    }
    if (disassemble.getAsBoolean()) {
      StringBuilder listing = new StringBuilder();
      compilation.disassemble(listing);
      terminal.print(listing);
    } else {
      summary.print(terminal, json.getAsBoolean());
    }
    return ExitCode.DONE;
  }

  private void checkOutputs() throws IOException {
    if (json.getAsBoolean() && disassemble.getAsBoolean()) {
      throw new InvalidInputException("give --json or --disassemble, not both");
    }
    if (jar.get().isPresent()) {
      List<Path> inputs = new ArrayList<>(model.files());
      inputs.add(file.path());
      FileNames.requireNotAnInput(jar.get().get(), inputs);
    } else if (dump.get().isEmpty() && !disassemble.getAsBoolean()) {
      throw new InvalidInputException("compile needs -o MODEL.jar, --dump FOLDER or --disassemble");
    }
  }

  /** Each model gets a package of its own, since two jars on a module path cannot share one. */
  public static String defaultClassName(Path network) {
    String stem = String.valueOf(network.getFileName()).replaceFirst("\\..*", "");
    StringBuilder name = new StringBuilder();
    for (String word : stem.split("[^A-Za-z0-9]+", -1)) {
      if (!word.isEmpty()) {
        name.append(Character.toUpperCase(word.charAt(0))).append(word, 1, word.length());
      }
    }
    if (name.isEmpty() || Character.isDigit(name.charAt(0))) {
      name.insert(0, "Net");
    }
    // The suffix keeps the package of a file such as new.bif from being a keyword.
    return name.toString().toLowerCase(Locale.ROOT) + "model." + name + "Model";
  }
}
