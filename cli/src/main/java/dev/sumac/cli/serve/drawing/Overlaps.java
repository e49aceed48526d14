package dev.sumac.cli.serve.drawing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Moves boxes apart. From the middle outward, each takes the free place nearest to its own. */
final class Overlaps {
  /** Room for an arrowhead and some of its line. */
  static final double GAP = 22;

  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
  private static final double STEP = 6;

  private Overlaps() {}

  static List<Box> remove(List<Box> wanted) {
    Box middle = Box.around(wanted);
    List<Box> result = new ArrayList<>(wanted);
    List<Box> placed = new ArrayList<>();
    IntStream.range(0, wanted.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> wanted.get(i).distance(middle)))
        .forEachOrdered(
            i -> {
              result.set(i, nearestFree(wanted.get(i), placed));
              placed.add(result.get(i));
            });
    return result;
  }

  /** Tries the points of a sunflower's spiral, which cover the plane evenly from its centre. */
  private static Box nearestFree(Box wanted, List<Box> placed) {
    Box obstacle = null;
    for (int k = 0; ; k++) {
      double radius = STEP * Math.sqrt(k);
      Box box =
          wanted.at(
              wanted.x() + radius * Math.cos(k * GOLDEN_ANGLE),
              wanted.y() + radius * Math.sin(k * GOLDEN_ANGLE));
      if (obstacle == null || !box.isWithin(GAP, obstacle)) {
        obstacle = obstacleTo(box, placed);
        if (obstacle == null) {
          return box;
        }
      }
    }
  }

  private static @Nullable Box obstacleTo(Box box, List<Box> placed) {
    // The boxes placed last are as far from the middle as this one, so most likely in its way.
    for (int i = placed.size() - 1; i >= 0; i--) {
      if (box.isWithin(GAP, placed.get(i))) {
        return placed.get(i);
      }
    }
    return null;
  }
}
