package dev.sumac.spark;

import dev.sumac.core.Cases;
import dev.sumac.core.Evaluator;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The columns of a DataFrame that are variables, and the states that their values stand for. */
final class CaseColumns {
  private static final List<String> UNOBSERVED = List.of("", "NA", "?", "*");
  private static final int REMEMBERED_VALUES = 1000;

  private final List<Column> columns = new ArrayList<>();
  private final int[] states;

  /** Matches columns to variables by name. Any other column only passes through. */
  CaseColumns(StructType schema, Model model, List<Variable> over) {
    List<String> names = model.network().variables().stream().map(Variable::name).toList();
    Set<Variable> observable = new HashSet<>(model.observable());
    Map<Variable, String> taken = new HashMap<>();
    for (int position = 0; position < schema.size(); position++) {
      StructField field = schema.fields()[position];
      OptionalInt found = Spellings.find(field.name(), names);
      if (found.isEmpty()) {
        continue;
      }
      Variable variable = model.network().variable(found.getAsInt());
      String earlier = taken.put(variable, field.name());
      if (earlier != null) {
        throw new InvalidInputException(
            "columns '%s' and '%s' are both variable '%s'"
                .formatted(earlier, field.name(), variable));
      }
      if (!observable.contains(variable)) {
        throw new InvalidInputException(
            "variable '" + variable + "' has a column, but was not compiled as observable");
      }
      requireStateType(field);
      columns.add(new Column(position, variable, over.contains(variable), new HashMap<>()));
    }
    if (columns.isEmpty()) {
      throw new InvalidInputException(
          "none of the columns %s is a variable of %s"
              .formatted(List.of(schema.fieldNames()), model.network()));
    }
    states = new int[columns.size()];
  }

  private static void requireStateType(StructField field) {
    DataType type = field.dataType();
    if (!(type instanceof StringType
        || type instanceof NumericType
        || type.equals(DataTypes.BooleanType)
        || type.equals(DataTypes.NullType))) {
      throw new InvalidInputException(
          "column '%s' has the type %s; states are strings, numbers or booleans"
              .formatted(field.name(), type.simpleString()));
    }
  }

  /**
   * Sets one row of the cases.
   *
   * @throws InvalidInputException with nothing set, if a value does not fit its variable
   */
  void read(Row from, Cases to, int row) {
    for (int c = 0; c < states.length; c++) {
      states[c] = columns.get(c).state(from.get(columns.get(c).position()));
    }
    for (int c = 0; c < states.length; c++) {
      to.set(row, columns.get(c).variable().index(), states[c]);
    }
  }

  private record Column(int position, Variable variable, boolean asked, Map<Object, Integer> seen) {
    int state(@Nullable Object value) {
      if (value == null) {
        return Evaluator.UNOBSERVED;
      }
      Integer state = seen.get(value);
      if (state == null) {
        state = lookUp(value);
        if (seen.size() < REMEMBERED_VALUES) {
          seen.put(value, state);
        }
      }
      if (asked && state != Evaluator.UNOBSERVED) {
        throw new InvalidInputException(
            "variable '" + variable + "' is both observed and asked for");
      }
      return state;
    }

    private int lookUp(Object value) {
      String text = value.toString();
      OptionalInt found = Spellings.find(text, variable.states());
      if (found.isPresent()) {
        return found.getAsInt();
      }
      // NaN is how a numeric column that came from pandas says "missing".
      boolean missing =
          value instanceof Number number
              ? Double.isNaN(number.doubleValue())
              : UNOBSERVED.stream().anyMatch(text.strip()::equalsIgnoreCase);
      return missing ? Evaluator.UNOBSERVED : variable.stateIndex(text.strip());
    }
  }
}
