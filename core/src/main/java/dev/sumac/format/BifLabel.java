package dev.sumac.format;

import java.util.List;

/** The text between the parentheses that start a row of a BIF table: a state of each parent. */
record BifLabel(String text) implements LabelledRows.Label {
  @Override
  public int row(Family family, int line) {
    List<String> states = BifNames.split(text, family.parents().size());
    return family.row(states, line);
  }
}
