/** The kinds of kernel, each of which writes its own bytecode. Uses ASM, and no other stage. */
@NullMarked
package dev.sumac.codegen.internal.emit;

import org.jspecify.annotations.NullMarked;
