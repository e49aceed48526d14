/**
 * The third stage: runs a tree symbolically, which gives the circuit. Uses all of the compiler's
 * other stages.
 */
@NullMarked
package dev.sumac.compiler.internal.build;

import org.jspecify.annotations.NullMarked;
