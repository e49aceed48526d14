package dev.sumac.cases.internal.value;

import dev.sumac.cases.internal.name.VariableNames;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The two sides of VAR=VALUE or VAR!=VALUE, either of which may hold an equals sign itself. */
record Assignment(String name, String value, boolean negated) {
  /** Splits at the sign that has a variable on its left and one of its values on the right. */
  static Assignment parse(String text, VariableNames variables) {
    List<Assignment> splits = splits(text, variables.network());
    if (splits.isEmpty()) {
      throw new InvalidInputException("expected VAR=STATE, not '" + text + "'");
    } else if (splits.size() == 1) {
      return splits.get(0);
    }
    List<Assignment> named = splits.stream().filter(s -> variables.knows(s.name)).toList();
    Optional<Assignment> exact = named.stream().filter(s -> s.isExact(variables)).findFirst();
    if (exact.isPresent()) {
      return exact.get();
    }
    List<Assignment> valid = named.stream().filter(s -> s.isValid(variables)).toList();
    if (valid.size() > 1) {
      throw new InvalidInputException(
          "'%s' could be about '%s' or '%s'; spell it exactly"
              .formatted(text, valid.get(0).name, valid.get(1).name));
    }
    return valid.isEmpty()
        ? likeliest(text, named.isEmpty() ? splits.get(0) : named.get(named.size() - 1))
        : valid.get(0);
  }

  /** What the value says of the decoder's variable. */
  Finding decode(ValueDecoder decoder) {
    return negated ? decoder.decode(StateList.of(value, true)) : decoder.decode(value);
  }

  private static List<Assignment> splits(String text, Network network) {
    List<Assignment> splits = new ArrayList<>();
    for (int at = text.indexOf('='); at >= 0; at = text.indexOf('=', at + 1)) {
      String name = text.substring(0, at);
      String value = text.substring(at + 1);
      boolean negated = name.endsWith("!");
      if (!negated || network.find(name).isPresent()) {
        splits.add(new Assignment(name, value, false));
      }
      if (negated) {
        splits.add(new Assignment(text.substring(0, at - 1), value, true));
      }
    }
    return splits;
  }

  /** No split is valid, and this one makes the most useful error unless several were meant. */
  private static Assignment likeliest(String text, Assignment split) {
    int comma = split.value.indexOf(',');
    if (comma >= 0 && split.value.lastIndexOf('=') > comma) {
      throw new InvalidInputException(
          "'" + text + "' is not one VAR=STATE of this network; give each finding by itself");
    }
    return split;
  }

  private boolean isExact(VariableNames variables) {
    Optional<Variable> variable = variables.network().find(name);
    return variable.isPresent() && variable.get().states().contains(value);
  }

  private boolean isValid(VariableNames variables) {
    try {
      decode(new ValueDecoder(variables.variable(name), Vocabulary.USUAL));
      return true;
    } catch (InvalidInputException e) {
      return false;
    }
  }
}
