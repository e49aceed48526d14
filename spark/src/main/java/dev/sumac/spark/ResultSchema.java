package dev.sumac.spark;

import dev.sumac.core.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Appends result columns to the input's, and refuses a name that Spark could not tell apart. */
final class ResultSchema {
  private final List<StructField> fields;
  private final Set<String> inputNames = new HashSet<>();
  private final String prefix;

  ResultSchema(StructType input, String prefix) {
    this.fields = new ArrayList<>(Arrays.asList(input.fields()));
    this.prefix = prefix;
    fields.forEach(field -> inputNames.add(field.name().toLowerCase(Locale.ROOT)));
  }

  void add(String name, DataType type, boolean nullable) {
    if (inputNames.contains((prefix + name).toLowerCase(Locale.ROOT))) {
      throw new InvalidInputException(
          "the cases already have a column '" + prefix + name + "'; give the results a prefix");
    }
    fields.add(DataTypes.createStructField(prefix + name, type, nullable));
  }

  StructType build() {
    return DataTypes.createStructType(fields);
  }
}
