/**
 * What all writers share: numbers that read back to the same bits, the rows of a factor, and names
 * in a form that a format allows. It may use {@code text}.
 */
@NullMarked
package dev.sumac.format.internal.write;

import org.jspecify.annotations.NullMarked;
