package dev.sumac.cli.option;

import dev.sumac.core.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** How an answer is written: for a person, as JSON, or as a result of the UAI competition. */
public enum OutputFormat {
  TEXT,
  JSON,
  PR,
  MAR,
  MPE,
  MMAP;

  public static BooleanSupplier jsonFlag(Syntax syntax) {
    return syntax.flag("--json", "Writes one JSON object, with numbers at full precision.");
  }

  /** Declares --json, and --uai with these result formats of the competition. */
  public static Supplier<OutputFormat> option(Syntax syntax, OutputFormat... competition) {
    BooleanSupplier json = jsonFlag(syntax);
    List<OutputFormat> choices = List.of(competition);
    Supplier<Optional<OutputFormat>> format =
        syntax.option(
            "--uai",
            choices.stream().map(OutputFormat::name).collect(Collectors.joining("|")),
            text -> Values.choice(text, choices),
            "Writes this result format of the UAI competition.");
    return () -> {
      if (json.getAsBoolean() && format.get().isPresent()) {
        throw new InvalidInputException("give --json or --uai, not both");
      }
      return json.getAsBoolean() ? JSON : format.get().orElse(TEXT);
    };
  }
}
