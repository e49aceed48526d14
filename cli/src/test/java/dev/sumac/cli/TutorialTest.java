package dev.sumac.cli;

import static dev.sumac.cli.Run.sumac;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class TutorialTest {
  /** A command, whose lines may end in a backslash, and then what it prints. */
  private static final Pattern SESSION =
      Pattern.compile("```\n\\$ bin/sumac (.*?[^\\\\])\n(.*?)```", Pattern.DOTALL);

  @Test
  void everyCommandPrintsWhatThePageShows() throws IOException {
    String page = Files.readString(Path.of("../docs/tutorial.md"));
    List<MatchResult> sessions = SESSION.matcher(page).results().toList();
    assertThat(sessions).isNotEmpty().hasSize(page.split("```", -1).length / 2);
    for (MatchResult session : sessions) {
      String line = session.group(1).replaceAll(" \\\\\n +", " ");
      Run run = sumac(Run.words(line.replace("examples/", "../examples/"))).succeeds();
      assertThat(run.out()).as(line).isEqualTo(session.group(2));
      assertThat(run.err()).as(line).isEmpty();
    }
  }
}
