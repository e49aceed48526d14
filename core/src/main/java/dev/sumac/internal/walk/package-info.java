/**
 * Goes through a program's instructions one by one: with numbers beyond the range of a double, and
 * back down a pass, to trace a maximum or draw a sample. Uses {@code program} and {@code schedule}.
 */
@NullMarked
package dev.sumac.internal.walk;

import org.jspecify.annotations.NullMarked;
