/**
 * Checks a model against inference that shares no code with the compiler, and works differently
 * too: on whole tables, in logarithms, and with division on the way down. Start at {@link
 * dev.sumac.verify.Verifier}. To stay independent, it uses only the public types of {@code
 * dev.sumac.core} and {@code dev.sumac.search}.
 */
@NullMarked
package dev.sumac.verify;

import org.jspecify.annotations.NullMarked;
