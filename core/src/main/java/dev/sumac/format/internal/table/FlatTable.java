package dev.sumac.format.internal.table;

import dev.sumac.format.internal.text.NumberList;

/** Every entry of a table in one list. */
public record FlatTable(NumberList entries, EntryOrder layout) implements ListedTable {
  @Override
  public boolean isEmpty() {
    return entries.size() == 0;
  }

  @Override
  public double[] values(DeclaredFamily family) {
    int cells = family.rows() * family.width();
    if (entries.size() != cells) {
      throw family.error("has " + entries.size() + " entries but needs " + cells);
    }
    return layout.standardize(entries, family.sizes());
  }

  @Override
  public int lineOfRow(int row, DeclaredFamily family) {
    return entries.line(layout.position(row * family.width(), family.sizes()));
  }
}
