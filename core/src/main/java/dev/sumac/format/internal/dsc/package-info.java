/** Reads Microsoft's DSC. It may use {@code text}, {@code detail} and {@code table}. */
@NullMarked
package dev.sumac.format.internal.dsc;

import org.jspecify.annotations.NullMarked;
