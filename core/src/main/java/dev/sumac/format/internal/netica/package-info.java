/** Reads Netica's DNET text. It may use {@code text}, {@code detail} and {@code table}. */
@NullMarked
package dev.sumac.format.internal.netica;

import org.jspecify.annotations.NullMarked;
