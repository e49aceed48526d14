/**
 * What the benchmarks share: workloads, timing, fresh JVMs and tables. Uses {@code peers}, and no
 * benchmark.
 */
@NullMarked
package dev.sumac.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
