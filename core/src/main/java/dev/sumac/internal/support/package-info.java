/** Small tools that know nothing of networks: lazy values, a pool, threads. Uses the JDK alone. */
@NullMarked
package dev.sumac.internal.support;

import org.jspecify.annotations.NullMarked;
