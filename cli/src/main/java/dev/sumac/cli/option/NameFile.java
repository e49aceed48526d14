package dev.sumac.cli.option;

import dev.sumac.cases.EvidenceReader;
import dev.sumac.cases.internal.name.Spelling;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.format.TextFiles;
import dev.sumac.format.Uai;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Variables from a file: UAI's indices, or a name a line. */
final class NameFile {
  private NameFile() {}

  static List<String> read(Path file, Network network, Consumer<String> notices)
      throws IOException {
    if (FileNames.hasExtension(file, "query")) {
      return Uai.readQuery(file, network);
    }
    Set<String> names = new LinkedHashSet<>();
    EvidenceReader reader = new EvidenceReader(network, notices);
    int number = 1;
    try (BufferedReader text = TextFiles.open(file)) {
      for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
        try {
          namesIn(line, network, reader).forEach(name -> VariableList.addOnce(names, name));
        } catch (InvalidInputException e) {
          throw new InvalidInputException(file + ":" + number + ": " + e.getMessage(), e);
        }
      }
    }
    return List.copyOf(names);
  }

  /** Spaces, a spreadsheet's quotes and a comment are dropped, unless they are part of a name. */
  private static List<String> namesIn(String line, Network network, EvidenceReader reader) {
    String trimmed = Spelling.trim(line);
    boolean quoted = trimmed.length() > 1 && trimmed.startsWith("\"") && trimmed.endsWith("\"");
    String unquoted =
        quoted ? trimmed.substring(1, trimmed.length() - 1).replace("\"\"", "\"") : trimmed;
    for (String name : List.of(line, trimmed, unquoted)) {
      if (network.find(name).isPresent()) {
        return List.of(name);
      }
    }
    return trimmed.startsWith("#") ? List.of() : VariableList.split(unquoted, network, reader);
  }
}
