package dev.sumac.cli.console;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows of text in aligned columns. A row's last cell may run on, and widens no column. */
public final class TextTable {
  private final List<String[]> rows = new ArrayList<>();
  private int[] widths = {};

  /** Adds a row; one with no cells is an empty line. */
  public TextTable row(String... cells) {
    String[] row = new String[cells.length];
    widths = Arrays.copyOf(widths, Math.max(widths.length, cells.length));
    for (int c = 0; c < cells.length; c++) {
      row[c] = Text.printable(cells[c]);
      if (c < cells.length - 1) {
        widths[c] = Math.max(widths[c], Text.width(row[c]));
      }
    }
    rows.add(row);
    return this;
  }

  /** Drops the rows and keeps the columns' widths, for a table that is written in parts. */
  public void clear() {
    rows.clear();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < row.length; c++) {
        line.append(Text.pad(row[c], widths[c])).append("  ");
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
