/**
 * What all readers share: a draft of the network, and the forms in which files list a table. It
 * checks them and hands them to the builder. It may use {@code text} and {@code detail}.
 */
@NullMarked
package dev.sumac.format.internal.table;

import org.jspecify.annotations.NullMarked;
