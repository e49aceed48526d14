package dev.sumac.cli.command;

import dev.sumac.cli.console.Terminal;
import java.io.IOException;

/** A command declares its arguments on a {@code Syntax} when it is made, and reads them here. */
public interface Command {
  ExitCode run(Terminal terminal) throws IOException;
}
