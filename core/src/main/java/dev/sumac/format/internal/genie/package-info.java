/**
 * Reads and writes GeNIe's XDSL. It may use {@code text}, {@code detail}, {@code xml}, {@code
 * table} and {@code write}.
 */
@NullMarked
package dev.sumac.format.internal.genie;

import org.jspecify.annotations.NullMarked;
