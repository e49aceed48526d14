package dev.sumac.format;

import java.lang.System.Logger.Level;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to read a network file. Immutable: each method returns a changed copy. */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(null, null, null);

  private final @Nullable Consumer<String> warnings;
  private final @Nullable Consumer<String> notices;
  private final @Nullable UaiOrder uaiOrder;

  private ReadOptions(
      @Nullable Consumer<String> warnings,
      @Nullable Consumer<String> notices,
      @Nullable UaiOrder uaiOrder) {
    this.warnings = warnings;
    this.notices = notices;
    this.uaiOrder = uaiOrder;
  }

  /** Messages go to the platform logger {@code dev.sumac}; UAI tables are in standard order. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** Sends warnings here: the file loaded, but may not mean what was read. */
  public ReadOptions onWarning(Consumer<String> warnings) {
    return new ReadOptions(warnings, notices, uaiOrder);
  }

  /** Sends notices here: a known habit of the file's writer was allowed for. */
  public ReadOptions onNotice(Consumer<String> notices) {
    return new ReadOptions(warnings, notices, uaiOrder);
  }

  /** States the order of the entries in a UAI file's tables, which the file does not record. */
  public ReadOptions uaiOrder(UaiOrder order) {
    return new ReadOptions(warnings, notices, order);
  }

  @Nullable UaiOrder statedUaiOrder() {
    return uaiOrder;
  }

  void warn(String message) {
    send(warnings, Level.WARNING, message);
  }

  void notice(String message) {
    send(notices, Level.INFO, message);
  }

  private static void send(@Nullable Consumer<String> receiver, Level level, String message) {
    if (receiver == null) {
      System.getLogger("dev.sumac").log(level, message);
    } else {
      receiver.accept(message);
    }
  }
}
