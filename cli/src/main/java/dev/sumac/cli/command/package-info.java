/** A class for each command, which reads its options, asks a library and prints a report. */
@NullMarked
package dev.sumac.cli.command;

import org.jspecify.annotations.NullMarked;
