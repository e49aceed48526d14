package dev.sumac.spark;

import dev.sumac.cases.internal.score.ResultColumns;
import dev.sumac.core.InvalidInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * The result columns of {@code batch}, then the reason. No name is one that Spark could confuse.
 */
final class ResultSchema {
  private ResultSchema() {}

  static StructType of(ResultColumns results, String prefix, FrameColumns input) {
    List<ResultColumns.Column> columns = new ArrayList<>(results.all());
    columns.add(new ResultColumns.Column("reason", false));
    List<StructField> fields = new ArrayList<>();
    Map<String, String> names = new HashMap<>();
    for (ResultColumns.Column column : columns) {
      String name = prefix + column.name();
      if (input.has(name)) {
        throw new InvalidInputException(
            "the cases already have a column '" + name + "'; give the results a prefix");
      }
      String twin = names.put(input.key(name), name);
      if (twin != null) {
        throw new InvalidInputException(
            "Spark cannot tell the results '%s' and '%s' apart; set %s, or choose other targets"
                .formatted(twin, name, FrameColumns.CASE_SENSITIVE));
      }
      DataType type = column.numeric() ? DataTypes.DoubleType : DataTypes.StringType;
      boolean isStatus = fields.isEmpty();
      fields.add(DataTypes.createStructField(name, type, !isStatus));
    }
    return DataTypes.createStructType(fields);
  }
}
