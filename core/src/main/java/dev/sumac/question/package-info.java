/**
 * Questions that take several passes of a {@link dev.sumac.core.Model}: joint posteriors, samples
 * and explanations. Uses {@code dev.sumac.core} and the run time's {@code engine} and {@code walk},
 * and is part of every standalone model jar.
 */
@NullMarked
package dev.sumac.question;

import org.jspecify.annotations.NullMarked;
