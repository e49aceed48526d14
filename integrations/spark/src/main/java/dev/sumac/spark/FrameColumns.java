package dev.sumac.spark;

import dev.sumac.core.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;

/** The columns of a DataFrame, whose names Spark compares in any letter case unless told not to. */
final class FrameColumns {
  static final String CASE_SENSITIVE = "spark.sql.caseSensitive";

  private final StructField[] fields;
  private final boolean caseSensitive;
  private final Map<String, Long> counts;

  FrameColumns(Dataset<Row> frame) {
    fields = frame.schema().fields();
    caseSensitive = Boolean.parseBoolean(frame.sparkSession().conf().get(CASE_SENSITIVE));
    counts =
        Arrays.stream(fields)
            .collect(Collectors.groupingBy(f -> key(f.name()), Collectors.counting()));
  }

  /** Two names are the same to Spark if their keys are equal. */
  String key(String name) {
    return caseSensitive ? name : name.toLowerCase(Locale.ROOT);
  }

  boolean has(String name) {
    return counts.containsKey(key(name));
  }

  /** The columns at these positions, under names that cannot clash. */
  Column[] at(List<Integer> positions) {
    return positions.stream().map(c -> reference(fields[c]).as("c" + c)).toArray(Column[]::new);
  }

  private Column reference(StructField field) {
    DataType type = field.dataType();
    if (!(type instanceof StringType
        || type instanceof NumericType
        || type.equals(DataTypes.BooleanType)
        || type.equals(DataTypes.NullType))) {
      throw new InvalidInputException(
          "column '%s' has the type %s; states are strings, numbers or booleans"
              .formatted(field.name(), type.simpleString()));
    }
    if (counts.getOrDefault(key(field.name()), 0L) > 1) {
      throw new InvalidInputException(
          "Spark cannot tell column '%s' from another of that name; rename one, or if they differ in letter case set %s"
              .formatted(field.name(), CASE_SENSITIVE));
    }
    return functions.col("`" + field.name().replace("`", "``") + "`");
  }
}
