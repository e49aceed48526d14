/** How fast {@code sumac serve} answers a person and a program. Uses {@code harness}. */
@NullMarked
package dev.sumac.benchmarks.page;

import org.jspecify.annotations.NullMarked;
