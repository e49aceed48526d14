package dev.sumac.cli.option;

import dev.sumac.cli.batch.CaseText;
import dev.sumac.cli.console.Terminal;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/** The argument that names a file of cases, and the option that says how to decode it. */
public final class CasesArgument {
  private final Supplier<Path> path;
  private final Supplier<Optional<Charset>> encoding;

  public CasesArgument(Syntax syntax) {
    path =
        syntax.file(
            "CASES.csv", "A header that names variables, then a case a row; - for standard input.");
    encoding =
        syntax.option(
            "--encoding",
            "NAME",
            Values::charset,
            "That of the cases, if neither Unicode nor Windows-1252: windows-1251, GBK, ...");
  }

  public Path path() {
    return path.get();
  }

  public CaseText open(Terminal terminal) throws IOException {
    return CaseText.open(path(), terminal.in(), encoding.get(), terminal::tell);
  }
}
