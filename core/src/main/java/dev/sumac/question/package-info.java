/**
 * Questions that take several passes of a {@link dev.sumac.core.Model}: joint posteriors and
 * explanations. Uses {@code dev.sumac.core}, and is part of every standalone model jar.
 */
@NullMarked
package dev.sumac.question;

import org.jspecify.annotations.NullMarked;
