package dev.sumac.format.internal.text;

import java.lang.System.Logger.Level;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The user's options that every reader heeds. A message without a receiver goes to the platform
 * logger.
 *
 * @param normalize whether to rescale every row, whatever its sum
 */
public record ReadSettings(
    @Nullable Consumer<String> warnings, @Nullable Consumer<String> notices, boolean normalize) {
  public static final ReadSettings DEFAULTS = new ReadSettings(null, null, false);

  public void warn(String message) {
    send(warnings, Level.WARNING, message);
  }

  public void notice(String message) {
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
