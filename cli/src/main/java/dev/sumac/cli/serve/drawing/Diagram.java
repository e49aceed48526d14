package dev.sumac.cli.serve.drawing;

import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import java.util.ArrayList;
import java.util.List;

/** A card for each variable, in the network's order, and the links. No two cards overlap. */
public record Diagram(List<Card> cards, List<Link> links) {
  /** The room for the graph on a laptop's screen. */
  private static final Box SCREEN = new Box(0, 0, 1100, 780);

  /** Layers that must shrink below this to fit the screen cannot be read. */
  private static final double LEAST_ZOOM_OF_LAYERS = 0.6;

  /** With more links than this, layers hardly ever fit, and take long to find. */
  private static final int MOST_LINKS_IN_LAYERS = 100;

  /** By the file's positions if it has them, else in layers if those fit, else in clusters. */
  public static Diagram of(Network network) {
    if (FilePositions.areIn(network)) {
      return of(network, Arrangement.FILE);
    }
    if (network.isBayesian() && Link.of(network).size() <= MOST_LINKS_IN_LAYERS) {
      Diagram layers = of(network, Arrangement.LAYERS);
      if (layers.zoomToFit() >= LEAST_ZOOM_OF_LAYERS) {
        return layers;
      }
    }
    return of(network, Arrangement.CLUSTERS);
  }

  /** In this arrangement. */
  public static Diagram of(Network network, Arrangement arrangement) {
    if (arrangement == Arrangement.FILE && !FilePositions.areIn(network)) {
      throw new InvalidInputException("the network's file gives its variables no positions");
    }
    Diagram heap =
        new Diagram(network.variables().stream().map(Card::of).toList(), Link.of(network));
    return switch (arrangement) {
      case FILE -> heap.with(FilePositions.place(network, heap.boxes()), heap.links);
      case LAYERS -> Layers.arrange(heap);
      case CLUSTERS -> heap.with(Clusters.place(heap), heap.links);
    };
  }

  List<Box> boxes() {
    return cards.stream().map(Card::box).toList();
  }

  Diagram with(List<Box> boxes, List<Link> routed) {
    List<Card> placed = new ArrayList<>();
    for (int i = 0; i < boxes.size(); i++) {
      placed.add(cards.get(i).in(boxes.get(i)));
    }
    return new Diagram(placed, routed);
  }

  /** For each card, the cards that are linked to it. */
  int[][] neighbours() {
    List<List<Integer>> lists = new ArrayList<>();
    cards.forEach(card -> lists.add(new ArrayList<>()));
    for (Link link : links) {
      lists.get(link.from()).add(link.to());
      lists.get(link.to()).add(link.from());
    }
    return lists.stream().map(l -> l.stream().mapToInt(i -> i).toArray()).toArray(int[][]::new);
  }

  double zoomToFit() {
    Box all = Box.around(boxes());
    return Math.min(SCREEN.width() / all.width(), SCREEN.height() / all.height());
  }
}
