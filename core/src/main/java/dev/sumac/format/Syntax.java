package dev.sumac.format;

/** How a family of formats splits into tokens. */
final class Syntax {
  static final Syntax BIF = new Syntax("{}()[],;|\"", "", true, false);
  static final Syntax HUGIN = new Syntax("{}(),;|=:\"", "%", false, true);

  /** Inside a list of states, where aGrUM leaves names such as {@code [1;2[} without quotes. */
  static final Syntax HUGIN_LIST = new Syntax("(),\"", "%", false, true);

  static final Syntax NETICA = new Syntax("{}(),;=\"", "", true, true);
  static final Syntax DSC = new Syntax("{}()[],;|=:\"", "", true, true);
  static final Syntax UAI = new Syntax("", "#", false, false);
  static final Syntax XML = new Syntax("<>/=?[]&\"'", "", false, false);

  /** Enough of all of them to find a file's first words. */
  static final Syntax ANY = new Syntax("{}()[],;|=:<\"", "%#", true, true);

  private final boolean[] endsWord = new boolean[128];
  private final boolean[] startsComment = new boolean[128];
  private final boolean escapes;

  private Syntax(String punctuation, String lineComments, boolean slashComments, boolean escapes) {
    for (char c = 0; c < endsWord.length; c++) {
      endsWord[c] = c <= ' ' || punctuation.indexOf(c) >= 0 || lineComments.indexOf(c) >= 0;
      startsComment[c] = lineComments.indexOf(c) >= 0 || (slashComments && c == '/');
    }
    this.escapes = escapes;
  }

  boolean endsWord(char c) {
    return c < endsWord.length ? endsWord[c] : isSpace(c);
  }

  /** Whether a comment starts here; a slash starts one only before a slash or a star. */
  boolean mayStartComment(char c) {
    return c < startsComment.length && startsComment[c];
  }

  /** Whether a backslash in a string escapes the next character. */
  boolean escapes() {
    return escapes;
  }

  /** Includes what editors leave behind: no-break spaces, byte-order marks, the DOS end mark. */
  static boolean isSpace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1a || c == 0xa0 || c == 0xfeff;
  }
}
