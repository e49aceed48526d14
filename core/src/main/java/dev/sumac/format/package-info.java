/** Reads and writes network files. Start at {@link dev.sumac.format.Networks}. */
@NullMarked
package dev.sumac.format;

import org.jspecify.annotations.NullMarked;
