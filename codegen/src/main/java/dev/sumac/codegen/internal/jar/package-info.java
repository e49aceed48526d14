/** Writes model jars. Uses {@code link} and {@code emit}. */
@NullMarked
package dev.sumac.codegen.internal.jar;

import org.jspecify.annotations.NullMarked;
