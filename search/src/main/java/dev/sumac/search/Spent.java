package dev.sumac.search;

/** What a search spent in all, and until it reached its answer. */
record Spent(long evaluations, long evaluationsToBest, long peaksBeforeBest) {}
