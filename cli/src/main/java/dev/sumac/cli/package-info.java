/**
 * The entry point of {@code sumac}, which picks a command and turns its failure into an exit code.
 * Flags, output and exit codes are the API; no class under this package is.
 */
@NullMarked
package dev.sumac.cli;

import org.jspecify.annotations.NullMarked;
