/**
 * Evidence as people and other programs write it. Start at {@link dev.sumac.cases.EvidenceReader}.
 * It may use the packages below it.
 */
@NullMarked
package dev.sumac.cases;

import org.jspecify.annotations.NullMarked;
