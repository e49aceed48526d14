/** Networks, evidence, and the queries that a compiled {@link dev.sumac.core.Model} answers. */
@NullMarked
package dev.sumac.core;

import org.jspecify.annotations.NullMarked;
