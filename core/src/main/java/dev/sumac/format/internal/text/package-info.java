/**
 * Turns a file's bytes into characters, tokens and numbers, and puts the file's name and line on
 * messages. It knows no format, and uses no other package of the readers.
 */
@NullMarked
package dev.sumac.format.internal.text;

import org.jspecify.annotations.NullMarked;
