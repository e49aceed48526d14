/**
 * Reads and writes Hugin's NET language. It may use {@code text}, {@code detail}, {@code table} and
 * {@code write}.
 */
@NullMarked
package dev.sumac.format.internal.hugin;

import org.jspecify.annotations.NullMarked;
