/** Scores a Spark DataFrame of cases. Start at {@link dev.sumac.spark.Scorer}. */
@NullMarked
package dev.sumac.spark;

import org.jspecify.annotations.NullMarked;
