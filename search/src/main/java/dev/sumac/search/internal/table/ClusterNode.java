package dev.sumac.search.internal.table;

import java.util.List;

/** A cluster in the tree that the messages make. */
final class ClusterNode {
  final Cluster cluster;

  /** Those whose messages it multiplies. */
  final List<ClusterNode> children;

  /** What the rest of the tree says of the message's variables; empty until a backward pass. */
  double[] context = {};

  ClusterNode(Cluster cluster, List<ClusterNode> children) {
    this.cluster = cluster;
    this.children = children;
  }
}
