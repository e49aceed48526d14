package dev.sumac.cli.option;

import dev.sumac.cli.console.Terminal;
import dev.sumac.core.Network;
import dev.sumac.format.Networks;
import dev.sumac.format.ReadOptions;
import dev.sumac.format.UaiOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The argument that names a network, and the options that say how to read it. */
public final class NetworkFile {
  private final Supplier<Path> path;
  private final Supplier<Optional<UaiOrder>> uaiOrder;
  private final Supplier<Optional<Charset>> encoding;
  private final BooleanSupplier normalize;

  public NetworkFile(Syntax syntax, String label) {
    path = syntax.file(label, "A network: BIF, XMLBIF, .net, .xdsl, .dne, .dsc or UAI; also .gz.");
    uaiOrder =
        syntax.option(
            "--uai-order",
            "WRITER",
            text -> Values.choice(text, List.of(UaiOrder.values())),
            "The order of a UAI file's table entries: standard, agrum or pgmpy.");
    encoding =
        syntax.option(
            "--network-encoding",
            "NAME",
            Values::charset,
            "The code page of the network's file, such as GBK.");
    normalize = syntax.flag("--normalize", "Rescales every row of a table, whatever its sum.");
  }

  public Path path() {
    return path.get();
  }

  public Network read(Terminal terminal) {
    ReadOptions options =
        ReadOptions.defaults()
            .onWarning(message -> terminal.tell("warning: " + message))
            .onNotice(terminal::tell)
            .normalize(normalize.getAsBoolean());
    options = uaiOrder.get().map(options::uaiOrder).orElse(options);
    options = encoding.get().map(options::encoding).orElse(options);
    return Networks.read(path(), options);
  }
}
