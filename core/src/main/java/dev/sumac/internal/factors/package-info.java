/**
 * A network as plain tables over numbered variables, and orders in which to eliminate them. The
 * compiler and MAP search both start here. It may use {@code dev.sumac.core}.
 */
@NullMarked
package dev.sumac.internal.factors;

import org.jspecify.annotations.NullMarked;
