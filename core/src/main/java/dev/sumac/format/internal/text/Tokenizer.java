package dev.sumac.format.internal.text;

import dev.sumac.core.InvalidInputException;
import dev.sumac.internal.system.FileErrors;
import java.io.CharArrayReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The words, strings, numbers and punctuation of a streamed file, for every format. The reader says
 * what it expects next, since {@code 1e5} is a name in one place and a number in another.
 */
public final class Tokenizer {
  public static final int END = -1;

  private static final int BUFFER = 1 << 14;

  /** How far a reader may look ahead to settle an ambiguity. */
  public static final int LOOKAHEAD = 1 << 12;

  /** Numbers up to this length are parsed where they lie in the buffer. */
  private static final int NUMBER_LENGTH = 64;

  private static final int FIRST_WORDS = 8;

  private final SourceFile source;
  private final Reader in;
  private final Decimals decimals = new Decimals();
  private final StringBuilder text = new StringBuilder();

  /** A zero follows the last character, so that loops need no test for the end. */
  private final char[] buffer = new char[BUFFER + 1];

  private TokenRules syntax;
  private int position;
  private int limit;
  private boolean drained;
  private long total;
  private int line = 1;
  private @Nullable String node;

  public Tokenizer(SourceFile source, Reader in, TokenRules syntax) {
    this.source = source;
    this.in = in;
    this.syntax = syntax;
  }

  public SourceFile source() {
    return source;
  }

  public void use(TokenRules syntax) {
    this.syntax = syntax;
  }

  /** Names the node that syntax errors from here on are in. */
  public void within(@Nullable String node) {
    this.node = node;
  }

  /** A tokenizer over the text just ahead; this one does not move. */
  public Tokenizer preview() {
    fill(BUFFER);
    return new Tokenizer(source, new CharArrayReader(buffer, position, limit - position), syntax);
  }

  /** The line of the last character taken, or of the one that {@link #peek} returned. */
  public int line() {
    return line;
  }

  /** The character this far ahead, blank or not, or {@link #END}. */
  public int ahead(int distance) {
    return position + distance < limit || fill(distance + 1) ? buffer[position + distance] : END;
  }

  /** How far ahead a character next comes on this line, or -1 if it does not come soon. */
  public int distanceOnLine(char wanted) {
    for (int distance = 0; distance < LOOKAHEAD; distance++) {
      int c = ahead(distance);
      if (c == wanted) {
        return distance;
      } else if (c == END || c == '\n' || c == '\r') {
        break;
      }
    }
    return -1;
  }

  /** Takes one character, blank or not. Every kind of line break comes as a line feed. */
  public int take() {
    int c = ahead(0);
    if (c == END) {
      return END;
    }
    position++;
    if (c == '\r' && ahead(0) == '\n') {
      position++;
    }
    if (c == '\r' || c == '\n') {
      line++;
      return '\n';
    }
    return c;
  }

  /** Takes this text if it comes next, with nothing before it. */
  public boolean take(String literal) {
    boolean next = startsWith(literal);
    position += next ? literal.length() : 0;
    return next;
  }

  /** Whether this text comes next, with nothing before it. */
  public boolean startsWith(String literal) {
    for (int i = 0; i < literal.length(); i++) {
      if (ahead(i) != literal.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Skips blanks and comments, and returns the first character of the next token. */
  public int peek() {
    while (true) {
      char c = buffer[position];
      if (c == ' ') {
        position++;
      } else if (c == '\n') {
        position++;
        line++;
      } else if (c > ' ' && c < 0x7f && !syntax.mayStartComment(c)) {
        return c;
      } else if (TokenRules.isSpace(ahead(0))) {
        take();
      } else if (!skipComment()) {
        return ahead(0);
      }
    }
  }

  /** Skips a comment if one starts exactly here. */
  public boolean skipComment() {
    if (!atComment()) {
      return false;
    }
    if (take("/*")) {
      skipPast("*/", "comment");
    } else {
      while (ahead(0) != END && ahead(0) != '\n' && ahead(0) != '\r') {
        position++;
      }
    }
    return true;
  }

  private boolean atComment() {
    int c = ahead(0);
    return c != END
        && syntax.mayStartComment((char) c)
        && (c != '/' || ahead(1) == '/' || ahead(1) == '*');
  }

  public void skipPast(String end, String what) {
    int start = line;
    while (!take(end)) {
      if (take() == END) {
        throw source.error(start, "the " + what + " that starts here never ends");
      }
    }
  }

  public boolean accept(char punctuation) {
    if (peek() != punctuation) {
      return false;
    }
    position++;
    return true;
  }

  /** Takes this keyword, in any letter case, if it is the next word. */
  public boolean accept(String keyword) {
    // Setting this bit lowers a letter's case; most keywords fail here, and cheaply.
    if ((peek() | 0x20) != (keyword.charAt(0) | 0x20)) {
      return false;
    }
    for (int i = 0; i < keyword.length(); i++) {
      if (Character.toLowerCase(ahead(i)) != keyword.charAt(i)) {
        return false;
      }
    }
    int after = ahead(keyword.length());
    if (after != END && after != '/' && !syntax.endsWord((char) after)) {
      return false;
    }
    position += keyword.length();
    return true;
  }

  public void expect(char punctuation) {
    if (!accept(punctuation)) {
      throw expected("'" + punctuation + "'");
    }
  }

  public boolean atWord() {
    int c = peek();
    return c != END && !syntax.endsWord((char) c);
  }

  /** Takes an unquoted word; {@code what} describes it if something else comes. */
  public String word(String what) {
    if (!atWord()) {
      throw expected(what);
    }
    int start = position;
    while (!syntax.endsWord(buffer[position]) && buffer[position] != '/') {
      position++;
    }
    if (position < limit && buffer[position] != '/') {
      return new String(buffer, start, position - start);
    }
    text.setLength(0);
    text.append(buffer, start, position - start);
    while (ahead(0) != END && !syntax.endsWord(buffer[position]) && !atComment()) {
      append(text, buffer[position++]);
    }
    return text.toString();
  }

  /**
   * Takes the text before {@code end} if it lies in the buffer and holds no line break, quote,
   * brace or comment. Otherwise takes nothing and returns null.
   */
  public @Nullable String plainTextUpTo(char end) {
    char[] chars = buffer;
    int at = position;
    for (char c = chars[at]; c != end; c = chars[++at]) {
      if (c < ' ' || c == '"' || c == '/' || c == '{' || c == '}') {
        return null;
      }
    }
    String plain = new String(chars, position, at - position);
    position = at;
    return plain;
  }

  /** Takes a word or a string. */
  public String name(String what) {
    return peek() == '"' ? string() : word(what);
  }

  /** Takes a string in double quotes, which may span lines. */
  public String string() {
    expect('"');
    int start = line;
    text.setLength(0);
    for (int c = take(); c != '"'; c = take()) {
      if (c == END) {
        throw source.error(start, "the string that starts here never ends");
      } else if (c != '\\' || !syntax.escapes()) {
        append(text, c);
      } else if (ahead(0) == '"' || ahead(0) == '\\') {
        append(text, take());
      } else if (ahead(0) == '\n' || ahead(0) == '\r') {
        do {
          take();
        } while (ahead(0) == ' ' || ahead(0) == '\t');
      } else {
        append(text, take("n") ? '\n' : c);
      }
    }
    return text.toString();
  }

  /** Adds a character to a token, within the limit on its length. */
  public void append(StringBuilder token, int c) {
    if (token.length() >= FileLimits.TOKEN) {
      throw error(
          "a name or string is longer than the limit of " + FileLimits.TOKEN + " characters");
    }
    token.append((char) c);
  }

  public boolean atNumber() {
    int c = peek();
    return (c >= '0' && c <= '9') || c == '.' || c == '-' || c == '+';
  }

  /** Takes a decimal number, correctly rounded. */
  public double number() {
    peek();
    if (limit - position <= NUMBER_LENGTH) {
      fill(NUMBER_LENGTH + 1);
    }
    double value = decimals.parse(buffer, position);
    int end = decimals.end();
    if (end > position && (end < limit ? syntax.endsWord(buffer[end]) : drained)) {
      position = end;
      return value;
    }
    // It runs past the buffer or into a comment, or it is no number.
    return number(word("a number"));
  }

  /**
   * Takes a number, and as many more as follow it plainly after commas and spaces. Large files are
   * mostly such runs and are read before the JIT has finished, so the loop makes few calls.
   */
  public void numberRun(NumberList into) {
    char[] chars = buffer;
    int at = position;
    while (true) {
      double value = decimals.parse(chars, at);
      int end = decimals.end();
      char next = chars[end];
      if (end == at || (next != ',' && next != ' ' && next != ';')) {
        break;
      }
      into.add(value, this);
      at = next == ',' ? end + 1 : end;
      while (chars[at] == ' ') {
        at++;
      }
      if (next == ';') {
        break;
      }
    }
    if (at == position) {
      into.add(number(), this);
    } else {
      position = at;
    }
  }

  /** The value of a word that should be a number; NaN if it says so itself. */
  public double number(String word) {
    double value = Decimals.valueOf(word);
    if (Double.isNaN(value) && !Decimals.isNotANumber(word)) {
      boolean comma = word.indexOf(',') > 0;
      throw error(
          "expected a number but found "
              + SourceFile.quote(word)
              + (comma ? "; write decimals with a point and separate numbers by spaces" : ""));
    }
    return value;
  }

  /** Takes a whole number that is not negative. */
  public int count(String what) {
    if (!atNumber()) {
      throw expected(what);
    }
    double value = number();
    if (value < 0 || value != Math.rint(value)) {
      throw error("expected " + what + " but found " + value);
    }
    if (value > Integer.MAX_VALUE) {
      throw error(what + " is past the limit: " + value);
    }
    return (int) value;
  }

  /** Skips one token, or one bracketed group with all that it holds. */
  public void skip() {
    skip(null);
  }

  private void skip(@Nullable List<String> firstWords) {
    int start = line;
    int depth = 0;
    do {
      int c = peek();
      if (c == END) {
        throw error(
            depth == 0
                ? "the file ends too early"
                : "the file ends inside the bracket opened at line " + start);
      } else if (c == '"' || atWord()) {
        String word = name("a word");
        if (firstWords != null && firstWords.size() < FIRST_WORDS) {
          firstWords.add(word);
        }
      } else if (c == '(' || c == '{') {
        checkNesting(++depth);
        position++;
      } else if ((c == ')' || c == '}') && --depth < 0) {
        throw error("unexpected '" + (char) c + "'");
      } else {
        position++;
      }
    } while (depth > 0);
  }

  /** Skips to the end of a statement: past a semicolon, or up to the brace that ends its block. */
  public void skipStatement() {
    while (!accept(';') && peek() != '}') {
      skip();
    }
  }

  /** Skips a statement, and returns its first few words and strings. */
  public List<String> statementWords() {
    List<String> words = new ArrayList<>();
    while (!accept(';') && peek() != '}') {
      skip(words);
    }
    return words;
  }

  /** Takes the semicolon that ends a statement; the last of a block may go without. */
  public void endStatement() {
    if (peek() != '}') {
      expect(';');
    }
  }

  public void checkNesting(int depth) {
    if (depth > FileLimits.NESTING) {
      throw error("nesting is deeper than the limit of " + FileLimits.NESTING);
    }
  }

  public InvalidInputException expected(String what) {
    if (peek() == END) {
      return error("expected " + what + " but the file ends");
    }
    String found = atWord() ? word(what) : String.valueOf(buffer[position]);
    return error("expected " + what + " but found " + SourceFile.quote(found));
  }

  public InvalidInputException error(String cause) {
    return source.error(line, node == null ? cause : "in " + SourceFile.quote(node) + ": " + cause);
  }

  /** Reads until this many characters lie ahead; false if the file ends first. */
  private boolean fill(int needed) {
    if (!drained) {
      System.arraycopy(buffer, position, buffer, 0, limit - position);
      limit -= position;
      position = 0;
      while (limit < needed && !drained) {
        int count = read();
        drained = count < 0;
        limit += Math.max(count, 0);
      }
      buffer[limit] = 0;
    }
    return limit - position >= needed;
  }

  private int read() {
    try {
      int count = in.read(buffer, limit, BUFFER - limit);
      total += count;
      if (total > FileLimits.FILE) {
        throw source.error(
            line,
            "the file is longer than the limit of " + (FileLimits.FILE >> 20) + " MB, unzipped");
      }
      return count;
    } catch (IOException e) {
      throw source.error(line, "cannot read: " + FileErrors.reason(e));
    }
  }
}
