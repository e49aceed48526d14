/**
 * Runs the passes of many cases side by side: in the lanes of vectors, or in columns where the JVM
 * has no Vector API. Uses {@code program}, {@code kernels}, {@code schedule} and {@code walk}.
 */
@NullMarked
package dev.sumac.internal.batch;

import org.jspecify.annotations.NullMarked;
