/**
 * Finds the name that a respelt text stands for, and never picks between two. It uses only the
 * core.
 */
@NullMarked
package dev.sumac.cases.internal.name;

import org.jspecify.annotations.NullMarked;
