/**
 * Checks a compiled model against inference that shares no code with the compiler, and works
 * differently too: on whole tables, in logarithms, and with division on the way down.
 */
@NullMarked
package dev.sumac.cli.verify;

import org.jspecify.annotations.NullMarked;
