/**
 * What the compiler hands to the run time, as plain data: the declaration and the instructions.
 * Uses {@code dev.sumac.core} and {@code support}.
 */
@NullMarked
package dev.sumac.internal.program;

import org.jspecify.annotations.NullMarked;
