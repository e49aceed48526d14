/** What generated classes link against, and the loader of model jars. */
@NullMarked
package dev.sumac.runtime;

import org.jspecify.annotations.NullMarked;
