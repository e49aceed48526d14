package dev.sumac.format;

import java.util.List;

/** The text between the parentheses that start a row of a BIF table: a state of each parent. */
record BifLabel(String text) implements LabelledRows.Label {
  @Override
  public int row(Family family, int line) {
    List<Declaration> parents = family.parents();
    List<String> states = BifNames.split(text, parents.size());
    if (states.size() != parents.size()) {
      throw family.error(
          line, "has a row for " + states.size() + " parents but there are " + parents.size());
    }
    int row = 0;
    for (int p = 0; p < states.size(); p++) {
      Declaration parent = parents.get(p);
      int state = parent.indexOf(states.get(p));
      if (state < 0) {
        String names = Source.quote(states.get(p)) + ", which is not a state of ";
        throw family.error(line, "has a row for " + names + Source.quote(parent.name()));
      }
      row = row * parent.size() + state;
    }
    return row;
  }
}
