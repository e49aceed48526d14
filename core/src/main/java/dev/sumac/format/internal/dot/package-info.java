/** Writes a network's graph for Graphviz. It may use {@code write}. */
@NullMarked
package dev.sumac.format.internal.dot;

import org.jspecify.annotations.NullMarked;
