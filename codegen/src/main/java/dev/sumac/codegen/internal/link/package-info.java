/**
 * Joins a program and any classes for it into a model, in memory or in stored form. Uses {@code
 * emit}.
 */
@NullMarked
package dev.sumac.codegen.internal.link;

import org.jspecify.annotations.NullMarked;
