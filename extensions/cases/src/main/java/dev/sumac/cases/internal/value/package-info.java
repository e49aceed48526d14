/** Turns the text of a value, a finding or a JSON object into evidence. It may use {@code name}. */
@NullMarked
package dev.sumac.cases.internal.value;

import org.jspecify.annotations.NullMarked;
