package dev.sumac.format;

import dev.sumac.core.InvalidInputException;
import java.util.ArrayList;
import java.util.List;

/** A child and its parents, all declared, and the line where the child's table starts. */
record Family(Source source, int line, Declaration child, List<Declaration> parents) {
  /** The length of a row. */
  int width() {
    return child.size();
  }

  /** The number of rows of the full table, which is refused if it is past the limit. */
  int rows() {
    long cells = width();
    for (Declaration parent : parents) {
      cells *= parent.size();
      if (cells > Limits.TABLE) {
        throw error("is larger than the limit of " + Limits.TABLE + " entries");
      }
    }
    return (int) cells / width();
  }

  /** Counts the memory of a table that the file does not fill entry by entry. */
  void reserveTable(int entriesInFile) {
    long implied = Math.max(0, rows() * width() - entriesInFile);
    source.reserve(line, implied * Source.BYTES_PER_NUMBER);
  }

  double[] newTable() {
    return new double[rows() * width()];
  }

  /** The number of states of each parent, then of the child. */
  int[] sizes() {
    int[] sizes = new int[parents.size() + 1];
    for (int p = 0; p < parents.size(); p++) {
      sizes[p] = parents.get(p).size();
    }
    sizes[parents.size()] = width();
    return sizes;
  }

  List<String> parentNames() {
    List<String> names = new ArrayList<>();
    for (Declaration parent : parents) {
      names.add(parent.name());
    }
    return names;
  }

  /** The row for these states of the parents, given by name at this line. */
  int row(List<String> states, int at) {
    checkLabel(states.size(), at);
    int row = 0;
    for (int p = 0; p < states.size(); p++) {
      row = extend(row, p, parents.get(p).indexOf(states.get(p)), states.get(p), at);
    }
    return row;
  }

  void checkLabel(int length, int at) {
    if (length != parents.size()) {
      throw error(at, "has a row for " + length + " parents but there are " + parents.size());
    }
  }

  /** Adds one parent's state to a row's index; a negative state is one that was not found. */
  int extend(int row, int parent, int state, String written, int at) {
    Declaration declared = parents.get(parent);
    if (state < 0) {
      String which = Source.quote(written) + ", which is not a state of ";
      throw error(at, "has a row for " + which + Source.quote(declared.name()));
    }
    return row * declared.size() + state;
  }

  /** The parents' states in a row of the table. */
  String describe(int row) {
    String[] states = new String[parents.size()];
    int rest = row;
    for (int p = states.length - 1; p >= 0; p--) {
      states[p] = parents.get(p).states().get(rest % parents.get(p).size());
      rest /= parents.get(p).size();
    }
    return "(" + String.join(", ", states) + ")";
  }

  InvalidInputException error(String predicate) {
    return error(line, predicate);
  }

  InvalidInputException error(int at, String predicate) {
    return source.error(at, "the table of " + Source.quote(child.name()) + " " + predicate);
  }
}
