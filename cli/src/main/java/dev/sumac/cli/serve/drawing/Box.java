package dev.sumac.cli.serve.drawing;

import java.util.List;

/** A rectangle, by its centre and its size. */
public record Box(double x, double y, double width, double height) {
  /** The smallest box that holds all of these. */
  static Box around(List<Box> boxes) {
    double left = boxes.stream().mapToDouble(b -> b.x - b.width / 2).min().orElse(0);
    double right = boxes.stream().mapToDouble(b -> b.x + b.width / 2).max().orElse(0);
    double top = boxes.stream().mapToDouble(b -> b.y - b.height / 2).min().orElse(0);
    double bottom = boxes.stream().mapToDouble(b -> b.y + b.height / 2).max().orElse(0);
    return new Box((left + right) / 2, (top + bottom) / 2, right - left, bottom - top);
  }

  Box at(double newX, double newY) {
    return new Box(newX, newY, width, height);
  }

  double distance(Box other) {
    return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
  }

  /** Whether less than this gap lies between the two. */
  boolean isWithin(double gap, Box other) {
    return Math.abs(x - other.x) < (width + other.width) / 2 + gap
        && Math.abs(y - other.y) < (height + other.height) / 2 + gap;
  }

  /** Whether the straight line between the centres of two other boxes passes through this one. */
  boolean hides(Box from, Box to) {
    double dx = to.x - from.x;
    double dy = to.y - from.y;
    double offX = from.x + to.x - 2 * x;
    double offY = from.y + to.y - 2 * y;
    // They are apart only if an axis separates them: x, y, or the one across the line.
    return Math.abs(offX) < width + Math.abs(dx)
        && Math.abs(offY) < height + Math.abs(dy)
        && Math.abs(offX * dy - offY * dx) < width * Math.abs(dy) + height * Math.abs(dx);
  }
}
