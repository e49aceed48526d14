/** The data in a model jar; docs/design.md describes the format. Not API. */
@NullMarked
package dev.sumac.internal.stored;

import org.jspecify.annotations.NullMarked;
