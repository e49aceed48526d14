/**
 * The model and its evaluators: checks each query, keeps the evidence, and spreads batches over
 * lanes and threads. Uses every package of the run time but {@code stored}.
 */
@NullMarked
package dev.sumac.internal.engine;

import org.jspecify.annotations.NullMarked;
