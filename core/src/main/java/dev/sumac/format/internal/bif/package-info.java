/**
 * Reads and writes BIF. It may use {@code text}, {@code detail}, {@code table} and {@code write}.
 */
@NullMarked
package dev.sumac.format.internal.bif;

import org.jspecify.annotations.NullMarked;
