package dev.sumac.core;

/** Where a drawing of the network has a variable, in pixels: x grows to the right, y downward. */
public record Position(double x, double y) {
  /** Checks that both are finite. */
  public Position {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      throw new InvalidInputException("the position (" + x + ", " + y + ") is not finite");
    }
  }
}
