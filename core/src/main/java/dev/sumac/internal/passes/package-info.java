/**
 * The ways to run the passes of one case, the choice among them, and the tracking of what a change
 * outdates. Uses {@code program}, {@code schedule}, {@code batch} and {@code walk}, and knows
 * nothing of models or evidence by name.
 */
@NullMarked
package dev.sumac.internal.passes;

import org.jspecify.annotations.NullMarked;
