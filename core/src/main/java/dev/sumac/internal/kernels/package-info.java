/**
 * The loops that do the arithmetic, and their warm-up. They serve every model in the JVM, so the
 * JIT compiles each only once. Uses {@code program}.
 */
@NullMarked
package dev.sumac.internal.kernels;

import org.jspecify.annotations.NullMarked;
