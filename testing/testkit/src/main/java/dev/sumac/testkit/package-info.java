/** Generators for property tests, and inference by enumeration to check answers against. */
@NullMarked
package dev.sumac.testkit;

import org.jspecify.annotations.NullMarked;
