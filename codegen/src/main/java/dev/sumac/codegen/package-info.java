/** The entry point: {@link dev.sumac.codegen.Sumac} compiles a network to a model. */
@NullMarked
package dev.sumac.codegen;

import org.jspecify.annotations.NullMarked;
