package dev.sumac.cases.internal.value;

import dev.sumac.cases.internal.name.LooseNames;
import dev.sumac.cases.internal.name.Spelling;
import dev.sumac.cases.internal.value.Finding.Reading;
import dev.sumac.core.Evaluator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a source of values may write besides states. Threads may share it. */
public final class Vocabulary {
  /** The usual words for "unobserved", and no others. */
  public static final Vocabulary USUAL = new Vocabulary(List.of(), false);

  /** Nobody means these as a value. */
  private static final Set<String> BLANKS = Set.of("", "na", "?", "*", "nan", "-nan", "<na>");

  /** What Python, SQL, spreadsheets, SAS and Stata write. */
  private static final Set<String> WORDS =
      Set.of("none", "null", "(null)", "nil", "\\n", "n/a", "n.a.", "#n/a", "#na", "nat", ".");

  private static final Finding BY_WORD = Finding.of(Evaluator.UNOBSERVED, Reading.MISSING);

  private final LooseNames ownWords;
  private final boolean hasOwnWords;
  private final boolean indices;

  /**
   * Adds to the usual words.
   *
   * @param missing the user's own words for "unobserved"
   * @param indices whether #0 is the first state, as in Netica's case files
   */
  public Vocabulary(List<String> missing, boolean indices) {
    this.ownWords = new LooseNames(missing);
    this.hasOwnWords = !missing.isEmpty();
    this.indices = indices;
  }

  boolean isOwnWordForMissing(String text) {
    return hasOwnWords && !ownWords.spelt(text, Spelling.NUMERIC).isEmpty();
  }

  /** No finding, if this is a usual word for "unobserved"; otherwise null. */
  static @Nullable Finding missing(String trimmed) {
    String word = trimmed.toLowerCase(Locale.ROOT);
    return BLANKS.contains(word) ? Finding.NONE : WORDS.contains(word) ? BY_WORD : null;
  }

  /** The index that the text gives, or -1. */
  int index(String trimmed) {
    return indices && trimmed.matches("#\\d{1,9}") ? Integer.parseInt(trimmed.substring(1)) : -1;
  }
}
