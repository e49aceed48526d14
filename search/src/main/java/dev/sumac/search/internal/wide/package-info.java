/**
 * MAP search that needs no circuit of the whole network: large neighbourhoods for good states, and
 * relaxations for bounds and proofs. It may use {@code search.internal.table} and {@code core}.
 */
@NullMarked
package dev.sumac.search.internal.wide;

import org.jspecify.annotations.NullMarked;
