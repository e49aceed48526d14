/**
 * Runs a program's instructions in plain Java, for what generated code cannot do: maxima, and
 * numbers beyond the range of a double. Uses {@code program}.
 */
@NullMarked
package dev.sumac.internal.walk;

import org.jspecify.annotations.NullMarked;
