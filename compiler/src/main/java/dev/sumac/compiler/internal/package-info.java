/** Network to problem, to order, to contraction tree, to circuit. Not API. */
@NullMarked
package dev.sumac.compiler.internal;

import org.jspecify.annotations.NullMarked;
