package dev.sumac.verify;

import dev.sumac.core.Evidence;

/**
 * One number on which a model and the independent inference disagree.
 *
 * @param evidence the findings, apart from those that are compiled into the model
 * @param quantity what the number is, in words
 * @param expected what the independent inference found
 * @param actual what the model answered
 */
public record Difference(Evidence evidence, String quantity, double expected, double actual) {}
