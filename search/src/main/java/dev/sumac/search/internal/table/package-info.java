/**
 * Elimination on tables of logarithms: exact where the tables stay small, and otherwise relaxed to
 * an upper bound. These tables are rewritten by every pass or used just once, so compiling them
 * would not repay. It may use {@code dev.sumac.internal.factors}.
 */
@NullMarked
package dev.sumac.search.internal.table;

import org.jspecify.annotations.NullMarked;
