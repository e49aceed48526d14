/**
 * Chooses a kernel for each instruction of a program, and lists the calls. Uses {@code lower} and
 * {@code emit}.
 */
@NullMarked
package dev.sumac.codegen.internal.schedule;

import org.jspecify.annotations.NullMarked;
