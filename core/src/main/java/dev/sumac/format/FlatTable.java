package dev.sumac.format;

import dev.sumac.core.NetworkBuilder;

/** Every entry of a table in one list. */
record FlatTable(Numbers entries, Layout layout) implements Distribution {
  @Override
  public void addTo(NetworkBuilder builder, Family family) {
    builder.table(family.child().name(), family.parentNames(), values(family));
  }

  double[] values(Family family) {
    int cells = family.rows() * family.width();
    if (entries.size() != cells) {
      throw family.error("has " + entries.size() + " entries but needs " + cells);
    }
    return layout.standardize(entries, family.sizes());
  }

  @Override
  public int lineOfRow(int row, Family family) {
    return entries.line(layout.position(row * family.width(), family.sizes()));
  }
}
