package dev.sumac.format;

import dev.sumac.format.internal.table.EntryOrder;
import dev.sumac.format.internal.text.ReadSettings;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to read a network file. Immutable: each method returns a changed copy. */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(ReadSettings.DEFAULTS, null, null);

  private final ReadSettings settings;
  private final @Nullable UaiOrder uaiOrder;
  private final @Nullable Charset encoding;

  private ReadOptions(
      ReadSettings settings, @Nullable UaiOrder uaiOrder, @Nullable Charset encoding) {
    this.settings = settings;
    this.uaiOrder = uaiOrder;
    this.encoding = encoding;
  }

  /**
   * Messages go to the platform logger {@code dev.sumac}. The file itself shows its encoding and
   * the order of its UAI tables, and rows must sum to about 1.
   */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** Sends warnings here: the file loaded, but may not mean what was read. */
  public ReadOptions onWarning(Consumer<String> warnings) {
    return with(new ReadSettings(warnings, settings.notices(), settings.normalize()));
  }

  /** Sends notices here: a known habit of the file's writer was allowed for. */
  public ReadOptions onNotice(Consumer<String> notices) {
    return with(new ReadSettings(settings.warnings(), notices, settings.normalize()));
  }

  /** Whether to rescale every row of a distribution so that it sums to 1, whatever its sum. */
  public ReadOptions normalize(boolean normalize) {
    return with(new ReadSettings(settings.warnings(), settings.notices(), normalize));
  }

  /** States the order of the entries in a UAI file's tables, whatever the file suggests. */
  public ReadOptions uaiOrder(UaiOrder order) {
    return new ReadOptions(settings, order, encoding);
  }

  /** States the file's encoding. Only a byte-order mark in the file overrules it. */
  public ReadOptions encoding(Charset encoding) {
    return new ReadOptions(settings, uaiOrder, encoding);
  }

  private ReadOptions with(ReadSettings changed) {
    return new ReadOptions(changed, uaiOrder, encoding);
  }

  ReadSettings settings() {
    return settings;
  }

  @Nullable Charset statedEncoding() {
    return encoding;
  }

  @Nullable EntryOrder statedUaiOrder() {
    if (uaiOrder == null) {
      return null;
    }
    return switch (uaiOrder) {
      case STANDARD -> EntryOrder.STANDARD;
      case AGRUM -> EntryOrder.FIRST_PARENT_FASTEST;
      case PGMPY -> EntryOrder.REVERSED;
    };
  }
}
