/** Circuit to program, to schedule, to bytecode. Not API. */
@NullMarked
package dev.sumac.codegen.internal;

import org.jspecify.annotations.NullMarked;
