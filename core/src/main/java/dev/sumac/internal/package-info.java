/** What the packages of this module share and do not export. */
@NullMarked
package dev.sumac.internal;

import org.jspecify.annotations.NullMarked;
