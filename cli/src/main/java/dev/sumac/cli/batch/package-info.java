/** Cases in from CSV as spreadsheets save it, and result rows out, in bounded memory. */
@NullMarked
package dev.sumac.cli.batch;

import org.jspecify.annotations.NullMarked;
