/**
 * Reads and writes network files. Start at {@link dev.sumac.format.Networks}. It is a thin front on
 * the packages below {@code internal}, and of the engine uses only the network.
 */
@NullMarked
package dev.sumac.format;

import org.jspecify.annotations.NullMarked;
