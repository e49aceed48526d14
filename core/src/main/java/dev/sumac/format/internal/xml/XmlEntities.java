package dev.sumac.format.internal.xml;

import dev.sumac.format.internal.text.FileLimits;
import dev.sumac.format.internal.text.SourceFile;
import dev.sumac.format.internal.text.Tokenizer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a DOCTYPE for its entities and expands references to them, within a limit. An entity stands
 * for text only. One that names a file or an address is refused where it is used.
 */
final class XmlEntities {
  private static final int NAME_LENGTH = 64;
  private static final Map<String, String> PREDEFINED =
      Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "apos", "'");

  private final Tokenizer in;

  /** The text of each declared entity; null for an external one. */
  private final Map<String, @Nullable String> declared = new HashMap<>();

  private long expanded;

  XmlEntities(Tokenizer in) {
    this.in = in;
  }

  /** Takes a DOCTYPE whose first two characters are already taken. */
  void readDoctype() {
    for (int depth = 1; depth > 0; ) {
      int c = in.peek();
      if (c == Tokenizer.END) {
        throw in.expected("the end of the DOCTYPE");
      } else if (in.take("<!--")) {
        in.skipPast("-->", "comment");
      } else if (in.take("<!ENTITY")) {
        declare();
        depth++;
      } else if (c == '"' || c == '\'') {
        literal();
      } else {
        depth += c == '<' ? 1 : 0;
        depth -= c == '>' ? 1 : 0;
        in.take();
      }
    }
  }

  private void declare() {
    if (!in.accept('%')) {
      String name = in.word("the name of an entity");
      String text = in.peek() == '"' || in.peek() == '\'' ? literal() : null;
      charge(name.length() + (text == null ? 0 : text.length()));
      if (!declared.containsKey(name)) {
        declared.put(name, text);
      }
    }
  }

  private String literal() {
    int quote = in.take();
    StringBuilder text = new StringBuilder();
    for (int c = in.take(); c != quote; c = in.take()) {
      if (c == Tokenizer.END) {
        throw in.expected("a closing quote");
      }
      in.append(text, c);
    }
    return text.toString();
  }

  /** Takes the reference that starts here and adds its text. A bare ampersand is itself. */
  void expand(StringBuilder into) {
    expand(into, false);
  }

  /** With {@code onlyCharacters}, a reference to anything else stays as it is written. */
  void expand(StringBuilder into, boolean onlyCharacters) {
    StringBuilder name = new StringBuilder();
    while (name.length() < NAME_LENGTH && isNamePart(in.ahead(name.length() + 1))) {
      name.append((char) in.ahead(name.length() + 1));
    }
    boolean wanted = onlyCharacters ? character(name.toString()) != null : name.length() > 0;
    if (wanted && in.take("&" + name + ";")) {
      expand(name.toString(), into, 1);
    } else {
      in.append(into, in.take());
    }
  }

  private static boolean isNamePart(int c) {
    return Character.isLetterOrDigit(c) || "#_-.:".indexOf(c) >= 0;
  }

  private void expand(String name, StringBuilder into, int depth) {
    String known = character(name);
    if (known == null && name.startsWith("#")) {
      throw in.error(SourceFile.quote("&" + name + ";") + " is not a character");
    } else if (known != null) {
      for (int i = 0; i < known.length(); i++) {
        in.append(into, known.charAt(i));
      }
      return;
    }
    String text = textOf(name, depth);
    for (int at = 0; at < text.length(); at++) {
      int end = text.charAt(at) == '&' ? text.indexOf(';', at) : -1;
      if (end >= 0) {
        expand(text.substring(at + 1, end), into, depth + 1);
        at = end;
      } else if (text.charAt(at) == '&') {
        throw in.error("the entity " + SourceFile.quote(name) + " holds a bare '&'");
      } else {
        in.append(into, text.charAt(at));
      }
    }
  }

  private String textOf(String name, int depth) {
    String entity = "the entity " + SourceFile.quote(name);
    String text = declared.get(name);
    if (!declared.containsKey(name)) {
      throw in.error(entity + " is not declared in this file");
    } else if (text == null) {
      throw in.error(entity + " is external, and no other file or address is ever opened");
    } else if (depth > FileLimits.NESTING) {
      throw in.error(entity + " nests deeper than the limit of " + FileLimits.NESTING);
    } else if (text.indexOf('<') >= 0) {
      throw in.error(entity + " holds markup, which is not expanded");
    }
    charge(text.length() + 1);
    return text;
  }

  private void charge(int characters) {
    expanded += characters;
    if (expanded > FileLimits.ENTITY_TEXT) {
      throw in.error("entities expand past the limit of " + FileLimits.ENTITY_TEXT + " characters");
    }
  }

  private static @Nullable String character(String reference) {
    if (!reference.startsWith("#")) {
      return PREDEFINED.get(reference);
    }
    boolean hex = reference.startsWith("#x") || reference.startsWith("#X");
    try {
      return Character.toString(Integer.parseInt(reference.substring(hex ? 2 : 1), hex ? 16 : 10));
    } catch (IllegalArgumentException e) {
      return null;
    }
  }
}
