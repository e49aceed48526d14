/**
 * The commands of {@code sumac}. Flags, output and exit codes are the API; these classes are not.
 */
@NullMarked
package dev.sumac.cli;

import org.jspecify.annotations.NullMarked;
