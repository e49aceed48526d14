/** Reads Netica's DNET text. It may use {@code text} and {@code table}. */
@NullMarked
package dev.sumac.format.internal.netica;

import org.jspecify.annotations.NullMarked;
