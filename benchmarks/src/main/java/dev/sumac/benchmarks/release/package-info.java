/** This build beside a released one, in one JVM. Uses {@code harness}. */
@NullMarked
package dev.sumac.benchmarks.release;

import org.jspecify.annotations.NullMarked;
