/**
 * Joins schedules and their kernels into a model, in memory or in stored form. Uses {@code lower},
 * {@code schedule} and {@code emit}.
 */
@NullMarked
package dev.sumac.codegen.internal.link;

import org.jspecify.annotations.NullMarked;
