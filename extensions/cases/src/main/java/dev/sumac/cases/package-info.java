/**
 * Evidence as people and other programs write it. {@link dev.sumac.cases.EvidenceReader} reads one
 * case, and {@link dev.sumac.cases.CaseScorer} answers a file of them. It may use the packages
 * below it.
 */
@NullMarked
package dev.sumac.cases;

import org.jspecify.annotations.NullMarked;
