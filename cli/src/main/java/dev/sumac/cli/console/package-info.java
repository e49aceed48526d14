/** The standard streams, and the tables, numbers, JSON and progress that are written to them. */
@NullMarked
package dev.sumac.cli.console;

import org.jspecify.annotations.NullMarked;
