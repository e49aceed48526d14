package dev.sumac.format.internal.table;

import dev.sumac.core.NetworkBuilder;

/** A distribution in one of the forms that files use, not yet checked against its variables. */
public interface ListedDistribution {
  /** Lays it out in standard order and hands it over. */
  void addTo(NetworkBuilder builder, DeclaredFamily family);

  /** Whether the file has a place for it but lists nothing there. */
  default boolean isEmpty() {
    return false;
  }

  /** The line that holds this row of the table in standard order. */
  default int lineOfRow(int row, DeclaredFamily family) {
    return family.line();
  }
}
