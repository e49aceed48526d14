/**
 * The heap and the file system, with their failures put into words. Uses the exceptions of {@code
 * dev.sumac.core}.
 */
@NullMarked
package dev.sumac.internal.system;

import org.jspecify.annotations.NullMarked;
