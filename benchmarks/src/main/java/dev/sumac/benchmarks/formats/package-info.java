/** How fast network files are read. */
@NullMarked
package dev.sumac.benchmarks.formats;

import org.jspecify.annotations.NullMarked;
