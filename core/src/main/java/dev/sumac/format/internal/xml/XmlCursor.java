package dev.sumac.format.internal.xml;

import dev.sumac.core.InvalidInputException;
import dev.sumac.format.internal.text.FileLimits;
import dev.sumac.format.internal.text.NumberList;
import dev.sumac.format.internal.text.SourceFile;
import dev.sumac.format.internal.text.TokenRules;
import dev.sumac.format.internal.text.Tokenizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the elements of an XML file. The JDK's parser will not do: real files are
 * ill-formed in small ways, such as JavaBayes's {@code <?XML} or a bare {@code <} in a state. This
 * one has no means to open anything. Names come in lower case and without a namespace prefix.
 */
public final class XmlCursor {
  private final Tokenizer in;
  private final XmlEntities entities;
  private final Deque<String> open = new ArrayDeque<>();
  private final Map<String, String> attributes = new HashMap<>();
  private final StringBuilder prologue = new StringBuilder();

  /** Whether the current element closed itself, as in {@code <state/>}. */
  private boolean empty;

  private int line;

  public XmlCursor(Tokenizer in) {
    this.in = in;
    this.entities = new XmlEntities(in);
    in.use(TokenRules.XML);
  }

  public Tokenizer tokens() {
    return in;
  }

  /** The line of the last start tag. */
  public int line() {
    return line;
  }

  /** An attribute of the last start tag; empty if it has none. */
  public String attribute(String name) {
    return attributes.getOrDefault(name, "");
  }

  /** The text of the comments before the root element. */
  public String prologue() {
    return prologue.toString();
  }

  /** Enters the root element and returns its name. */
  public String root() {
    while (in.peek() == '<') {
      if (in.take("<!--")) {
        while (!in.take("-->") && in.ahead(0) != Tokenizer.END) {
          in.append(prologue, in.take());
        }
      } else if (in.take("<!")) {
        entities.readDoctype();
      } else if (!skipAside()) {
        return startTag();
      }
    }
    throw in.expected("an XML element");
  }

  /** Checks that only comments follow the root element. */
  public void end() {
    while (in.peek() != Tokenizer.END) {
      if (!skipAside()) {
        throw in.expected("the end of the file");
      }
    }
  }

  /** Enters the current element's next child; or leaves the element and returns null. */
  public @Nullable String child() {
    while (!empty && !atTag()) {
      if (in.take("<![CDATA[")) {
        in.skipPast("]]>", "CDATA section");
      } else if (!skipAside()) {
        in.take();
      }
    }
    if (!empty && in.ahead(1) != '/') {
      return startTag();
    }
    leave();
    return null;
  }

  /** Leaves the current element, whatever it still holds. */
  public void skip() {
    for (int depth = open.size(); open.size() >= depth; ) {
      child();
    }
  }

  /** Leaves the current element and returns its text, without the blanks that lay around it. */
  public String text() {
    String text = textUpToTag(false);
    leave();
    return text;
  }

  /** As {@link #text}, for free text that must not spoil a file: inner elements are skipped. */
  public String remark() {
    String text = textUpToTag(true);
    skip();
    return text;
  }

  private String textUpToTag(boolean forgiving) {
    StringBuilder text = new StringBuilder();
    int end = 0;
    while (!empty && !atTag() && !(forgiving && text.length() > FileLimits.TOKEN - 4)) {
      if (in.take("<![CDATA[")) {
        while (!in.take("]]>")) {
          in.append(text, takeInside());
        }
        end = text.length();
      } else if (in.ahead(0) == '&') {
        entities.expand(text, forgiving);
        end = text.length();
      } else if (!skipAside()) {
        int c = in.take();
        if (!TokenRules.isSpace(c) || end > 0) {
          in.append(text, c);
        }
        end = TokenRules.isSpace(c) ? end : text.length();
      }
    }
    return text.substring(0, end);
  }

  /** The current element's next word; or leaves the element and returns null. */
  public @Nullable String word() {
    if (!atItem()) {
      return null;
    }
    StringBuilder word = new StringBuilder();
    do {
      if (in.ahead(0) == '&') {
        entities.expand(word);
      } else {
        in.append(word, takeInside());
      }
    } while (!TokenRules.isSpace(in.ahead(0)) && in.ahead(0) != '<');
    return word.toString();
  }

  /** Leaves the current element and returns the numbers that it holds. */
  public NumberList numbers() {
    NumberList numbers = new NumberList();
    readNumbers(numbers);
    return numbers;
  }

  public void readNumbers(NumberList numbers) {
    while (atItem()) {
      if (in.ahead(0) == '&') {
        StringBuilder text = new StringBuilder();
        entities.expand(text);
        for (StringTokenizer words = new StringTokenizer(text.toString());
            words.hasMoreTokens(); ) {
          numbers.add(in.number(words.nextToken()), in);
        }
      } else {
        numbers.read(in);
      }
    }
  }

  /** Moves to the next item of a list; or leaves the element that holds the list. */
  private boolean atItem() {
    while (!empty) {
      int c = in.peek();
      if (c != '<' && c != ']' && c != Tokenizer.END) {
        return true;
      } else if (atTag()) {
        break;
      } else if (!skipAside() && !in.take("<![CDATA[") && !in.take("]]>")) {
        return true;
      }
    }
    leave();
    return false;
  }

  private boolean atTag() {
    int c = in.ahead(0);
    if (c == Tokenizer.END) {
      throw unclosed();
    }
    return c == '<'
        && (in.ahead(1) == '/' || in.ahead(1) == '_' || Character.isLetter(in.ahead(1)));
  }

  private int takeInside() {
    int c = in.take();
    if (c == Tokenizer.END) {
      throw unclosed();
    }
    return c;
  }

  private InvalidInputException unclosed() {
    return in.error("the file ends inside the element " + SourceFile.quote(open.element()));
  }

  /** Skips a comment or a processing instruction. */
  private boolean skipAside() {
    if (in.take("<!--")) {
      in.skipPast("-->", "comment");
    } else if (in.take("<?")) {
      in.skipPast(">", "processing instruction");
    } else {
      return false;
    }
    return true;
  }

  private String startTag() {
    line = in.line();
    in.expect('<');
    String name = name("the name of an element");
    attributes.clear();
    while (in.atWord()) {
      String attribute = name("an attribute");
      in.expect('=');
      attributes.put(attribute, attributeValue());
      in.checkNesting(attributes.size());
    }
    empty = in.accept('/');
    in.expect('>');
    open.push(name);
    in.checkNesting(open.size());
    return name;
  }

  private String attributeValue() {
    int quote = in.peek();
    if (quote != '"' && quote != '\'') {
      return in.word("a value in quotes");
    }
    in.take();
    StringBuilder value = new StringBuilder();
    while (in.ahead(0) != quote) {
      if (in.ahead(0) == Tokenizer.END) {
        throw in.expected("a closing quote");
      } else if (in.ahead(0) == '&') {
        entities.expand(value);
      } else {
        in.append(value, in.take());
      }
    }
    in.take();
    return value.toString();
  }

  private void leave() {
    String name = open.pop();
    if (empty) {
      empty = false;
      return;
    }
    String wanted = "the end of the element " + SourceFile.quote(name);
    boolean closes = in.take("</");
    if (!closes) {
      in.take();
    }
    String found = name(wanted);
    if (!closes || !found.equals(name)) {
      throw in.error(
          "expected "
              + wanted
              + " but found the "
              + (closes ? "end" : "start")
              + " of "
              + SourceFile.quote(found));
    }
    in.expect('>');
  }

  private String name(String what) {
    String name = in.word(what);
    return name.substring(name.indexOf(':') + 1).toLowerCase(Locale.ROOT);
  }
}
