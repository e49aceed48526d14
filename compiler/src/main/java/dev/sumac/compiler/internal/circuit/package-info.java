/**
 * The arithmetic circuit, and the plain walker that generated code is compared with. Uses no other
 * stage.
 */
@NullMarked
package dev.sumac.compiler.internal.circuit;

import org.jspecify.annotations.NullMarked;
