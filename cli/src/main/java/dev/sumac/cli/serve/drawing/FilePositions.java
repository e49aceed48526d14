package dev.sumac.cli.serve.drawing;

import dev.sumac.core.Network;
import dev.sumac.core.Position;
import dev.sumac.core.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps the author's picture. It was mostly drawn with nodes smaller than cards, so it is enlarged
 * until most cards are clear of each other, and the rest step aside.
 */
final class FilePositions {
  /** One close pair must not blow up the whole picture. */
  private static final double SHARE_CLEARED = 0.8;

  private FilePositions() {}

  /** Writers that have no picture put every node at one point, which counts as no position. */
  static boolean areIn(Network network) {
    long distinct =
        network.variables().stream().flatMap(v -> v.position().stream()).distinct().count();
    return distinct > 1 && distinct > SHARE_CLEARED * network.variables().size();
  }

  static List<Box> place(Network network, List<Box> sizes) {
    Position anywhere =
        network.variables().stream().flatMap(v -> v.position().stream()).findFirst().orElseThrow();
    List<Box> boxes = new ArrayList<>();
    for (Variable variable : network.variables()) {
      Position position = variable.position().orElse(anywhere);
      boxes.add(sizes.get(variable.index()).at(position.x(), position.y()));
    }
    double[] scales = new double[boxes.size()];
    Arrays.setAll(scales, i -> scaleToClear(boxes.get(i), boxes));
    Arrays.sort(scales);
    double scale = scales[(int) (SHARE_CLEARED * (scales.length - 1))];
    return Overlaps.remove(boxes.stream().map(b -> b.at(b.x() * scale, b.y() * scale)).toList());
  }

  /** By how much all distances must grow for this box to be clear of the others. */
  private static double scaleToClear(Box box, List<Box> all) {
    double scale = 0;
    for (Box other : all) {
      if (box.distance(other) > 0) {
        double across = (box.width() + other.width()) / 2 + 1.5 * Overlaps.GAP;
        double down = (box.height() + other.height()) / 2 + 1.5 * Overlaps.GAP;
        double either =
            Math.min(across / Math.abs(box.x() - other.x()), down / Math.abs(box.y() - other.y()));
        scale = Math.max(scale, either);
      }
    }
    return scale;
  }
}
