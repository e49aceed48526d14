/** What the gradient, explanations and samples cost, beside plain queries. Uses {@code harness}. */
@NullMarked
package dev.sumac.benchmarks.questions;

import org.jspecify.annotations.NullMarked;
