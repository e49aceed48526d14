/** The run-time form of a compiled network. Not API. */
@NullMarked
package dev.sumac.internal;

import org.jspecify.annotations.NullMarked;
