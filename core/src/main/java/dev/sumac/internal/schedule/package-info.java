/**
 * Turns the instructions of a pass into calls of kernels, and replaces those calls when faster ones
 * are ready. Uses {@code program} and {@code kernels}.
 */
@NullMarked
package dev.sumac.internal.schedule;

import org.jspecify.annotations.NullMarked;
