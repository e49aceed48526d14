/** Writes sums out as straight-line bytecode. Uses ASM, and no other stage. */
@NullMarked
package dev.sumac.codegen.internal.emit;

import org.jspecify.annotations.NullMarked;
