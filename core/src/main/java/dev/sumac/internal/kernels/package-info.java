/**
 * Loads generated classes and calls them as a schedule says. Uses {@code program} and {@link
 * dev.sumac.runtime.Kernel}.
 */
@NullMarked
package dev.sumac.internal.kernels;

import org.jspecify.annotations.NullMarked;
