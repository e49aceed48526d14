/** The most probable joint state of some variables. Start at {@link dev.sumac.search.MapSearch}. */
@NullMarked
package dev.sumac.search;

import org.jspecify.annotations.NullMarked;
