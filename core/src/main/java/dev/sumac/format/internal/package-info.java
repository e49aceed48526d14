/**
 * Tells the formats apart. Below it lie what the formats share, and a package for each. None is
 * API, and none uses the public package above it. This one may use {@code text}.
 */
@NullMarked
package dev.sumac.format.internal;

import org.jspecify.annotations.NullMarked;
