package dev.sumac.cli.option;

import dev.sumac.cases.EvidenceReader;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** An option that names variables, between commas or by being repeated. */
public final class VariableList {
  private final String option;
  private final Supplier<List<String>> values;
  private final Consumer<String> notices;

  public VariableList(Syntax syntax, String option, String description) {
    this.option = option;
    this.values = syntax.repeated(option, "A,B", description);
    this.notices = syntax::tell;
  }

  public boolean isGiven() {
    return !values.get().isEmpty();
  }

  /** The names in the order given, each known and none twice. */
  public List<String> read(Network network) {
    Set<String> names = new LinkedHashSet<>();
    EvidenceReader reader = new EvidenceReader(network, notices);
    try {
      for (String value : values.get()) {
        split(value, network, reader).forEach(name -> addOnce(names, name));
      }
    } catch (InvalidInputException e) {
      throw new InvalidInputException(option + ": " + e.getMessage(), e);
    }
    return List.copyOf(names);
  }

  /** The variables in a list. A name or title that holds a comma must be the whole list. */
  static List<String> split(String list, Network network, EvidenceReader reader) {
    if (network.find(list).isPresent()) {
      return List.of(list);
    }
    if (list.contains(",")
        && network.variables().stream().anyMatch(v -> list.equals(v.title().orElse(null)))) {
      return List.of(reader.variable(list).name());
    }
    List<String> names = new ArrayList<>();
    for (String name : list.split(",", -1)) {
      if (!name.isBlank()) {
        names.add(reader.variable(network.find(name).isPresent() ? name : name.strip()).name());
      }
    }
    return names;
  }

  static void addOnce(Set<String> names, String name) {
    if (!names.add(name)) {
      throw new InvalidInputException("variable '" + name + "' is named twice");
    }
  }
}
