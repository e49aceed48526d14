/**
 * Streams a file of cases through a model on several threads. It may use {@code table} and {@code
 * score}.
 */
@NullMarked
package dev.sumac.cases.internal.batch;

import org.jspecify.annotations.NullMarked;
