/** A forgiving cursor over XML that can open nothing. It may use {@code text}. */
@NullMarked
package dev.sumac.format.internal.xml;

import org.jspecify.annotations.NullMarked;
