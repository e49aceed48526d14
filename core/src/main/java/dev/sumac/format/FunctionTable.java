package dev.sumac.format;

import dev.sumac.core.NetworkBuilder;
import java.util.ArrayList;
import java.util.List;

/** A deterministic node: one state of the child for each row, in standard order. */
final class FunctionTable implements Distribution {
  /** How a format refers to a state. */
  interface States {
    /** The index of the state that this word means, or -1. */
    int indexOf(String word, Declaration child);
  }

  private record Result(String word, int line) {}

  private final List<Result> results = new ArrayList<>();
  private final States states;

  FunctionTable(States states) {
    this.states = states;
  }

  void add(String word, int line, Source source) {
    source.reserve(line, Source.BYTES_PER_NAME + 2L * word.length());
    results.add(new Result(word, line));
  }

  @Override
  public void addTo(NetworkBuilder builder, Family family) {
    if (results.size() != family.rows()) {
      throw family.error("lists " + results.size() + " states but needs " + family.rows());
    }
    family.reserveTable(0);
    double[] table = family.newTable();
    for (int row = 0; row < results.size(); row++) {
      Result result = results.get(row);
      int state = states.indexOf(result.word, family.child());
      if (state < 0) {
        throw family.error(
            result.line, "lists " + Source.quote(result.word) + ", which is not one of its states");
      }
      table[row * family.width() + state] = 1;
    }
    builder.table(family.child().name(), family.parentNames(), table);
  }
}
