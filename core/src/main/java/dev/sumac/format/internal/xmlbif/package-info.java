/**
 * Reads and writes XMLBIF. It may use {@code text}, {@code detail}, {@code xml}, {@code table} and
 * {@code write}.
 */
@NullMarked
package dev.sumac.format.internal.xmlbif;

import org.jspecify.annotations.NullMarked;
