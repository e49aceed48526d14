/** How good MAP answers are: the experiment of Park and Darwiche, and checks on real networks. */
@NullMarked
package dev.sumac.benchmarks.map;

import org.jspecify.annotations.NullMarked;
