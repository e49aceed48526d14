package dev.sumac.format.internal.table;

import dev.sumac.core.NetworkBuilder;

/** A distribution that becomes a full table. */
public interface ListedTable extends ListedDistribution {
  /** Its entries in standard order, in a new array. */
  double[] values(DeclaredFamily family);

  @Override
  default void addTo(NetworkBuilder builder, DeclaredFamily family) {
    double[] table = values(family);
    RowRepair.mend(table, family, this);
    builder.table(family.child().name(), family.parentNames(), table);
  }
}
