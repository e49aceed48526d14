/** How fast a warm model answers. Uses {@code harness} and {@code peers}. */
@NullMarked
package dev.sumac.benchmarks.speed;

import org.jspecify.annotations.NullMarked;
