/**
 * Splits a text into a header and rows of cells, and writes such rows. It knows nothing of
 * networks, and may use {@code name}.
 */
@NullMarked
package dev.sumac.cases.internal.table;

import org.jspecify.annotations.NullMarked;
