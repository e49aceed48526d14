/**
 * The arguments that commands share, each declared on a {@code Syntax} and read against a network.
 * It may use {@code console} and the libraries.
 */
@NullMarked
package dev.sumac.cli.option;

import org.jspecify.annotations.NullMarked;
