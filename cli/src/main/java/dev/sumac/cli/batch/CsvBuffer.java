package dev.sumac.cli.batch;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Rows of RFC 4180 text. Nearly all of it is numbers, which are not searched for quotes. */
final class CsvBuffer {
  private static final Pattern NUMBER =
      Pattern.compile("[+-](\\d++([.,]\\d*+)?|[.,]\\d++)([eE][+-]?\\d++)?");

  private char[] chars;
  private int length;

  CsvBuffer(int capacity) {
    chars = new char[capacity];
  }

  /** Adds a cell of text. A leading apostrophe keeps a spreadsheet from running it as a formula. */
  void text(String cell) {
    String safe = isFormula(cell) ? "'" + cell : cell;
    cell(needsQuotes(safe) ? '"' + safe.replace("\"", "\"\"") + '"' : safe);
  }

  /** Adds the shortest decimal that reads back as the same double; nothing for an infinity. */
  void number(double value) {
    if (value == 0 || value == 1) {
      cell(value == 0 ? "0" : "1");
    } else {
      cell(Double.isFinite(value) ? NumberOutput.toString(value, true) : "");
    }
  }

  void empty(int cells) {
    reserve(cells);
    Arrays.fill(chars, length, length + cells, ',');
    length += cells;
  }

  void endRow() {
    chars[length - 1] = '\n';
  }

  void writeTo(Writer out) throws IOException {
    out.write(chars, 0, length);
  }

  private void cell(String text) {
    reserve(text.length() + 1);
    text.getChars(0, text.length(), chars, length);
    length += text.length();
    chars[length++] = ',';
  }

  private void reserve(int more) {
    if (length + more > chars.length) {
      chars = Arrays.copyOf(chars, Math.max(length + more, 2 * chars.length));
    }
  }

  private static boolean isFormula(String cell) {
    if (cell.isEmpty() || Character.isLetterOrDigit(cell.charAt(0))) {
      return false;
    }
    String trimmed = LooseNames.trim(cell);
    return trimmed.length() > 1
        && "=+-@＝＋－＠".indexOf(trimmed.charAt(0)) >= 0
        && !NUMBER.matcher(trimmed).matches();
  }

  /** A semicolon or tab is quoted too, since some spreadsheets begin a new cell there. */
  private static boolean needsQuotes(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == ',' || c == '"' || c == '\n' || c == '\r' || c == ';' || c == '\t') {
        return true;
      }
    }
    return false;
  }
}
