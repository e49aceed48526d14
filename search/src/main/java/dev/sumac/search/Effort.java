package dev.sumac.search;

/** What a search spent in all, and until it reached its answer. */
record Effort(long evaluations, long evaluationsToBest, long peaksBeforeBest) {}
