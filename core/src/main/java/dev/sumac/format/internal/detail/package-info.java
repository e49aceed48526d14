/**
 * A variable's details, which change no probability: its title, its position and its intervals.
 * Readers gather them here, and writers put them into words. It may use {@code text}.
 */
@NullMarked
package dev.sumac.format.internal.detail;

import org.jspecify.annotations.NullMarked;
