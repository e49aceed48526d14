/**
 * Turns a circuit into a program: the instructions of both passes, over numbered slots. Uses the
 * compiler's {@code circuit}.
 */
@NullMarked
package dev.sumac.codegen.internal.lower;

import org.jspecify.annotations.NullMarked;
