/**
 * Decides where the page draws each variable and each link, in pixels at full size. It may use the
 * core and the Eclipse Layout Kernel, and knows nothing of HTTP.
 */
@NullMarked
package dev.sumac.cli.serve.drawing;

import org.jspecify.annotations.NullMarked;
