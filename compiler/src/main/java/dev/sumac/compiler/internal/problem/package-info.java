/**
 * The first stage: a network and its options become plain tables over the states that can occur.
 * Uses the options and no later stage.
 */
@NullMarked
package dev.sumac.compiler.internal.problem;

import org.jspecify.annotations.NullMarked;
