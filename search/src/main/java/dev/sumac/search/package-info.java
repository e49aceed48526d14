/**
 * The most probable joint state of some variables. Start at {@link dev.sumac.search.MapSearch}. It
 * may use {@code core} and its own internal packages, and never the compiler.
 */
@NullMarked
package dev.sumac.search;

import org.jspecify.annotations.NullMarked;
