package dev.sumac.cli.serve.drawing;

/** The ways to place the variables. */
public enum Arrangement {
  /** Where the network's file has them. */
  FILE,
  /** In layers, so that all links point one way. */
  LAYERS,
  /** Each near those that it is linked to. */
  CLUSTERS
}
