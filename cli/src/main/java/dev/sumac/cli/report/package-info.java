/**
 * Results as text, JSON or UAI files. It may use {@code console}, {@code option} and the libraries,
 * and computes nothing itself.
 */
@NullMarked
package dev.sumac.cli.report;

import org.jspecify.annotations.NullMarked;
