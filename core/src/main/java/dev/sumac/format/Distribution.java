package dev.sumac.format;

import dev.sumac.core.NetworkBuilder;

/** A distribution in one of the forms that files use, not yet checked against its variables. */
interface Distribution {
  /** Lays it out in standard order and hands it over. */
  void addTo(NetworkBuilder builder, Family family);

  /** The line that holds this row of the table in standard order. */
  default int lineOfRow(int row, Family family) {
    return family.line();
  }
}
