package dev.sumac.cases.internal.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits one record into cells by RFC 4180, with any separator, and consumes nothing. A quote has a
 * meaning only at the start of a cell, and spaces around a quoted cell are dropped.
 */
final class Splitter {
  /** As a separator, this stands for any run of spaces and tabs. */
  static final char SPACES = ' ';

  /** No real cell is this long. It bounds how far a stray quote makes the reader look ahead. */
  private static final int LONGEST_QUOTED = 4 << 20;

  private enum Quotes {
    DOUBLED,
    /** As R's write.table has them. */
    ESCAPED,
    IGNORED
  }

  /** The cells of a record, and how many lines it takes. */
  record Cells(List<String> values, int lines) {}

  private final Lines lines;
  private final int start;
  private final char separator;
  private final Quotes quotes;
  private int extraLines;
  private String line;
  private int at;

  private Splitter(Lines lines, int start, String line, char separator, Quotes quotes) {
    this.lines = lines;
    this.start = start;
    this.line = line;
    this.separator = separator;
    this.quotes = quotes;
  }

  /** The record that starts this far ahead; null if a quote in it is stray, or there is none. */
  static @Nullable Cells split(Lines lines, int distance, char separator) {
    return split(lines, distance, separator, 0);
  }

  /** Where a backslash before a quote may or may not escape it, this many cells settle that. */
  static @Nullable Cells split(Lines lines, int distance, char separator, int width) {
    String line = lines.peek(distance);
    if (line == null) {
      return null;
    }
    Cells cells = new Splitter(lines, distance, line, separator, Quotes.DOUBLED).record(width);
    if ((cells == null || cells.values().size() != width) && line.contains("\\\"")) {
      Cells escaped = new Splitter(lines, distance, line, separator, Quotes.ESCAPED).record(width);
      boolean fits = escaped != null && escaped.values().size() == width;
      return (cells == null || fits) ? escaped : cells;
    }
    return cells;
  }

  /** The cells of one line, with quotes taken as any other character. */
  static List<String> splitPlainly(Lines lines, int distance, char separator) {
    String line = lines.peek(distance);
    Cells cells =
        line == null
            ? null
            : new Splitter(lines, distance, line, separator, Quotes.IGNORED).record(0);
    return cells == null ? List.of() : cells.values();
  }

  private @Nullable Cells record(int expectedWidth) {
    List<String> cells = new ArrayList<>(expectedWidth);
    while (true) {
      int cellStart = at;
      skipSpaces();
      if (separator == SPACES && at == line.length() && !cells.isEmpty()) {
        break;
      }
      boolean isQuoted = quotes != Quotes.IGNORED && at < line.length() && line.charAt(at) == '"';
      String cell = isQuoted ? quoted() : plain(separator == SPACES ? at : cellStart);
      if (cell == null) {
        return null;
      }
      cells.add(cell);
      if (at++ == line.length()) {
        break;
      }
    }
    return new Cells(cells, 1 + extraLines);
  }

  private String plain(int from) {
    if (separator == SPACES) {
      while (!isAtCellEnd()) {
        at++;
      }
    } else {
      int end = line.indexOf(separator, at);
      at = end < 0 ? line.length() : end;
    }
    return line.substring(from, at);
  }

  private @Nullable String quoted() {
    StringBuilder cell = new StringBuilder();
    at++;
    while (true) {
      int quote = line.indexOf('"', at);
      if (quote < 0) {
        cell.append(line, at, line.length()).append(lines.ending(start + extraLines));
        String next = cell.length() > LONGEST_QUOTED ? null : lines.peek(start + ++extraLines);
        if (next == null) {
          return null;
        }
        line = next;
        at = 0;
      } else if (quotes == Quotes.ESCAPED && quote > at && line.charAt(quote - 1) == '\\') {
        cell.append(line, at, quote - 1).append('"');
        at = quote + 1;
      } else if (quotes == Quotes.DOUBLED && line.startsWith("\"", quote + 1)) {
        cell.append(line, at, quote + 1);
        at = quote + 2;
      } else {
        cell.append(line, at, quote);
        at = quote + 1;
        if (separator != SPACES) {
          skipSpaces();
        }
        return isAtCellEnd() ? cell.toString() : null;
      }
    }
  }

  private boolean isAtCellEnd() {
    if (at == line.length()) {
      return true;
    }
    char c = line.charAt(at);
    return c == separator || (c == '\t' && separator == SPACES);
  }

  private void skipSpaces() {
    while (at < line.length()
        && (line.charAt(at) == ' ' || (line.charAt(at) == '\t' && separator != '\t'))) {
      at++;
    }
  }
}
