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

  /** An empty table that the file need not fill entry by entry, so its memory is counted here. */
  double[] newTable(int entriesInFile) {
    int cells = rows() * width();
    source.reserve(line, (long) Math.max(0, cells - entriesInFile) * Source.BYTES_PER_NUMBER);
    return new double[cells];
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
