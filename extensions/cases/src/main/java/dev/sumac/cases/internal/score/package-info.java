/**
 * Answers rows of cells, wherever they come from, and names the results. It may use {@code name}
 * and {@code value}.
 */
@NullMarked
package dev.sumac.cases.internal.score;

import org.jspecify.annotations.NullMarked;
