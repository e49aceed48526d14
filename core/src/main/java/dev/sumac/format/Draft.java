package dev.sumac.format;

import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.NetworkBuilder;
import dev.sumac.internal.support.FaultyRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The validator that all readers share. It takes variables and distributions in any order, each
 * with its line, and gives a network or an error that points into the file.
 */
final class Draft {
  private record Definition(
      String child, List<String> parents, int line, Distribution distribution) {}

  private final Source source;
  private final Warnings warnings = new Warnings();
  private final NetworkBuilder builder;
  private final Map<String, Declaration> variables = new LinkedHashMap<>();
  private final Map<String, Integer> tableLines = new HashMap<>();

  /** Distributions that came before one of their variables. */
  private final List<Definition> waiting = new ArrayList<>();

  private long allStates;
  private boolean markov;

  Draft(Source source) {
    this.source = source;
    this.builder = Network.builder(Format.stem(source.name())).onWarning(warnings);
  }

  /** Names the network; without a name it is called after its file. */
  void name(String name) {
    if (!name.isBlank()) {
      builder.name(name);
    }
  }

  /** Adds a name to a list that is being read: the states or the parents of a variable. */
  void collect(List<String> names, String next, int line) {
    checkStates(names.size() + 1, line);
    source.reserve(line, Source.BYTES_PER_NAME + 2L * next.length());
    names.add(next);
  }

  /** Takes a list of names in parentheses, with or without commas. */
  void readList(List<String> names, Tokenizer in) {
    if (!names.isEmpty()) {
      throw in.error("a list is given twice");
    }
    for (in.expect('('); !in.accept(')'); in.accept(',')) {
      collect(names, in.name("a name or ')'"), in.line());
    }
  }

  /** Names for states that have none: their indices. */
  List<String> numberedStates(int count, int line) {
    checkStates(count, line);
    List<String> states = new ArrayList<>();
    for (int s = 0; s < count; s++) {
      collect(states, Integer.toString(s), line);
    }
    return states;
  }

  void checkStates(int count, int line) {
    if (count > Limits.STATES) {
      throw source.error(
          line, "a variable has more states or parents than the limit of " + Limits.STATES);
    }
  }

  void checkAllStates(long count, int line) {
    if (count > Limits.ALL_STATES) {
      throw source.error(line, "there are more states than the limit of " + Limits.ALL_STATES);
    }
  }

  /** Refuses a list of states that is not as long as the file said it would be. */
  void checkCount(String variable, int declared, int listed, int line) {
    if (declared != listed) {
      String counts = " declares " + declared + " states but lists " + listed;
      throw source.error(line, "variable " + Source.quote(variable) + counts);
    }
  }

  void variable(String name, List<String> states, int line) {
    variable(name, name, states, line);
  }

  /** Declares a variable that the file's tables refer to by an identifier other than its name. */
  void variable(String variable, String name, List<String> states, int line) {
    source.reserve(line, 4L * Source.BYTES_PER_NAME + 2L * variable.length());
    allStates += states.size();
    checkAllStates(allStates, line);
    List<String> shared = List.copyOf(states);
    Declaration earlier = variables.put(variable, new Declaration(name, shared, line));
    if (earlier != null) {
      throw repeated(variable, "is declared twice", line, earlier.line());
    }
    try {
      builder.variable(name, shared);
    } catch (InvalidInputException e) {
      throw locate(e, line);
    }
  }

  boolean declares(List<String> names) {
    return variables.keySet().containsAll(names);
  }

  void distribution(String child, List<String> parents, int line, Distribution distribution) {
    source.reserve(line, 4L * Source.BYTES_PER_NAME + 2L * child.length());
    Integer earlier = tableLines.put(child, line);
    if (earlier != null) {
      throw repeated(child, "has two tables", line, earlier);
    }
    Definition definition = new Definition(child, parents, line, distribution);
    if (variables.containsKey(child) && declares(parents)) {
      // At once if possible, so that the file's form of a large network is never held whole.
      add(definition);
    } else {
      waiting.add(definition);
    }
  }

  /** For a format that allows a whole table or single rows: exactly one must be there. */
  void distribution(
      String child, List<String> parents, int line, @Nullable FlatTable whole, LabelledRows rows) {
    if (whole == null && rows.isEmpty()) {
      throw noTable(child, line);
    }
    if (whole != null && !rows.isEmpty()) {
      throw source.error(
          line, "variable " + Source.quote(child) + " has both a whole table and single rows");
    }
    distribution(child, parents, line, whole == null ? rows : whole);
  }

  private InvalidInputException repeated(String variable, String how, int line, int first) {
    return source.error(
        line, "variable " + Source.quote(variable) + " " + how + "; the first is at line " + first);
  }

  InvalidInputException noTable(String variable, int line) {
    return source.error(line, "variable " + Source.quote(variable) + " has no table");
  }

  private void add(Definition definition) {
    Family family = family(definition);
    warnings.line = definition.line;
    try {
      definition.distribution.addTo(builder, family);
    } catch (InvalidInputException e) {
      if (e.getCause() instanceof FaultyRow culprit) {
        throw locate(e, definition.distribution.lineOfRow(culprit.row(), family));
      }
      throw locate(e, definition.line);
    }
  }

  /** Adds a general factor; a draft takes these or distributions. */
  void factor(List<String> scope, double[] values, int line) {
    markov = true;
    try {
      builder.factor(scope, values);
    } catch (InvalidInputException e) {
      throw locate(e, line);
    }
  }

  Network build() {
    for (Definition definition : waiting) {
      add(definition);
    }
    for (Map.Entry<String, Declaration> variable : variables.entrySet()) {
      if (!markov && !tableLines.containsKey(variable.getKey())) {
        throw noTable(variable.getKey(), variable.getValue().line());
      }
    }
    try {
      return builder.build();
    } catch (InvalidInputException e) {
      throw locate(
          e, e.getCause() instanceof FaultyRow inCycle ? tableLine(inCycle.variable()) : 1);
    }
  }

  private int tableLine(String name) {
    for (Map.Entry<String, Declaration> variable : variables.entrySet()) {
      if (variable.getValue().name().equals(name)) {
        return tableLines.getOrDefault(variable.getKey(), 1);
      }
    }
    return 1;
  }

  /** Gives a builder's refusal its place in the file. */
  private InvalidInputException locate(InvalidInputException e, int line) {
    String message = String.valueOf(e.getMessage());
    return message.startsWith(source.name() + ":") ? e : source.error(line, message);
  }

  private Family family(Definition definition) {
    String child = definition.child;
    Declaration declared = declared(child, null, definition.line);
    List<Declaration> parents = new ArrayList<>();
    for (String parent : definition.parents) {
      parents.add(declared(parent, child, definition.line));
    }
    return new Family(source, definition.line, declared, parents);
  }

  private Declaration declared(String variable, @Nullable String child, int line) {
    Declaration found = variables.get(variable);
    if (found == null) {
      String role = child == null ? "has a table" : "is a parent of " + Source.quote(child);
      throw source.error(
          line,
          "unknown variable " + Source.quote(variable) + ": it " + role + " but is not declared");
    }
    return found;
  }

  /** Not a lambda, since the first lambda costs a short command tens of milliseconds. */
  private final class Warnings implements Consumer<String> {
    private int line;

    @Override
    public void accept(String warning) {
      source.warn(line, warning);
    }
  }
}
