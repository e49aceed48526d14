package dev.sumac.format.internal.bif;

import dev.sumac.format.internal.table.DeclaredFamily;
import dev.sumac.format.internal.table.DeclaredVariable;
import dev.sumac.format.internal.table.LabelledRows;
import java.util.List;

/** The text between the parentheses that start a row of a BIF table: a state of each parent. */
record BifLabel(String text) implements LabelledRows.Label {
  @Override
  public int row(DeclaredFamily family, int line) {
    int row = plainRow(family.parents());
    return row >= 0 ? row : family.row(BifNames.split(text, family.parents().size()), line);
  }

  /** The row if the label is just bare states between commas, as nearly all are; otherwise -1. */
  private int plainRow(List<DeclaredVariable> parents) {
    int row = 0;
    for (int p = 0, at = 0, last = parents.size() - 1; p <= last; p++) {
      int end = p == last ? text.length() : text.indexOf(',', at);
      if (end <= at) {
        return -1;
      }
      DeclaredVariable parent = parents.get(p);
      int state = parent.indexOf(text.substring(text.charAt(at) == ' ' ? at + 1 : at, end));
      if (state < 0) {
        return -1;
      }
      row = row * parent.size() + state;
      at = end + 1;
    }
    return parents.isEmpty() ? -1 : row;
  }
}
