/** What a user can ask of the compiler, and what it reports. */
@NullMarked
package dev.sumac.compiler;

import org.jspecify.annotations.NullMarked;
