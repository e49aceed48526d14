package dev.sumac.format.internal.detail;

import dev.sumac.core.NetworkBuilder;
import dev.sumac.core.Position;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The positions of a file's nodes, which can be judged only together. */
public final class Drawing {
  private final Map<String, Position> positions = new HashMap<>();

  public void add(String variable, @Nullable Position position) {
    if (position != null) {
      positions.put(variable, position);
    }
  }

  /** Hands the positions over, unless they are a writer's one default and so no drawing. */
  public void addTo(NetworkBuilder builder) {
    if (positions.size() > 1 && new HashSet<>(positions.values()).size() == 1) {
      return;
    }
    // SamIam's y grows upward from the top edge, so none of its values is positive.
    boolean upward = true;
    for (Position position : positions.values()) {
      upward &= position.y() <= 0;
    }
    for (Map.Entry<String, Position> entry : positions.entrySet()) {
      Position at = entry.getValue();
      builder.position(entry.getKey(), upward ? new Position(at.x(), Math.abs(at.y())) : at);
    }
  }
}
