/**
 * Fixtures that the tests and benchmarks of several modules share. They are no part of the API, and
 * use only the core.
 */
@NullMarked
package dev.sumac.testkit.internal;

import org.jspecify.annotations.NullMarked;
