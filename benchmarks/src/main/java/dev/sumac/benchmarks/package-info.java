/** Measurements of speed and memory. Start each with {@code benchmarks/run}. */
@NullMarked
package dev.sumac.benchmarks;

import org.jspecify.annotations.NullMarked;
