/** How soon a new process or a new model answers. Uses {@code harness} and {@code peers}. */
@NullMarked
package dev.sumac.benchmarks.startup;

import org.jspecify.annotations.NullMarked;
