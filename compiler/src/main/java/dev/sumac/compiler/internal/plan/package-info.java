/**
 * The second stage: searches for a cheap contraction tree, and predicts its time and memory. Uses
 * {@code problem} and {@code circuit}.
 */
@NullMarked
package dev.sumac.compiler.internal.plan;

import org.jspecify.annotations.NullMarked;
