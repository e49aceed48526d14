package dev.sumac.cases.internal.table;

import dev.sumac.cases.internal.name.Spelling;
import dev.sumac.cases.internal.table.Splitter.Cells;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Why a row may have more cells than the header, and still be whole. */
final class RowShapes {
  private static final int ROWS_SAMPLED = 200;
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d++,\\d++([eE][-+]?\\d++)?");

  private RowShapes() {}

  /**
   * Joins again the cells that a writer left unquoted although they hold the separator: a list in
   * braces, or an interval in brackets. The cells are returned as they were unless that gives
   * exactly this many.
   */
  static List<String> rejoined(List<String> cells, char separator, int width) {
    if (cells.size() <= width) {
      return cells;
    }
    String glue = String.valueOf(separator);
    List<String> joined = new ArrayList<>();
    int depth = 0;
    int from = 0;
    for (int c = 0; c < cells.size(); c++) {
      depth = Math.max(0, depth + openings(cells.get(c)));
      if (depth == 0) {
        joined.add(String.join(glue, cells.subList(from, c + 1)));
        from = c + 1;
      }
    }
    return depth == 0 && joined.size() == width ? joined : cells;
  }

  /** Whether a line is one number with a decimal comma, as in a spreadsheet of one column. */
  static boolean isOneNumber(String line) {
    return line.indexOf(',') > 0 && DECIMAL_COMMA.matcher(line.strip()).matches();
  }

  /** Whether a row has this many cells, or more that are empty. */
  static boolean fits(List<String> cells, int width) {
    return cells.size() == width
        || (cells.size() > width && Header.filled(cells.subList(width, cells.size())) == 0);
  }

  /**
   * Whether each row begins with a name that has no cell in the header, as R writes tables. Among
   * commas the extra cell could come from a decimal comma, and with one column from a space in a
   * value, so there the names must also be quoted or count the rows.
   */
  static boolean haveRowNames(Lines lines, Header header) {
    int width = header.names().size();
    Set<String> rowNames = new HashSet<>();
    boolean quoted = true;
    boolean counting = true;
    boolean lastIsUsed = false;
    int misfits = 0;
    int distance = header.linesAbove() + header.lines();
    for (String line;
        rowNames.size() + misfits < ROWS_SAMPLED && (line = lines.peek(distance)) != null; ) {
      Cells cells = Splitter.split(lines, distance, header.separator(), width);
      distance += cells == null ? 1 : cells.lines();
      if (cells == null || line.isBlank()) {
        continue;
      }
      List<String> row = cells.values();
      boolean isWhole =
          rejoined(row, header.separator(), width).size() == width
              || (width == 1 && isOneNumber(line));
      if (isWhole || rejoined(row, header.separator(), width + 1).size() != width + 1) {
        misfits++;
      } else if (Spelling.isBlank(row.get(0)) || !rowNames.add(row.get(0))) {
        return false;
      } else {
        quoted &= line.startsWith("\"");
        counting &= row.get(0).equals(Integer.toString(rowNames.size()));
        lastIsUsed |= !Spelling.isBlank(row.get(row.size() - 1));
      }
    }
    boolean doubtful = header.separator() == ',' || width == 1;
    return lastIsUsed && 10 * misfits < rowNames.size() && (!doubtful || quoted || counting);
  }

  /** How many more brackets a cell opens than it closes. */
  private static int openings(String cell) {
    int depth = 0;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      depth += "{([".indexOf(c) >= 0 ? 1 : "})]".indexOf(c) >= 0 ? -1 : 0;
    }
    return depth;
  }
}
