/** What models and batches hold, and what they let go. Uses {@code harness} and {@code peers}. */
@NullMarked
package dev.sumac.benchmarks.memory;

import org.jspecify.annotations.NullMarked;
