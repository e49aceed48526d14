/**
 * Reads and writes the models of the UAI competitions. It may use {@code text}, {@code detail},
 * {@code table} and {@code write}.
 */
@NullMarked
package dev.sumac.format.internal.uai;

import org.jspecify.annotations.NullMarked;
