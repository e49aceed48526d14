/**
 * Other engines, called by reflection so that the project builds and runs without them. A peer's
 * whole process is timed, so this package uses the JDK alone and no lambdas, whose first use would
 * add tens of milliseconds to the peer's bill.
 */
@NullMarked
package dev.sumac.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
