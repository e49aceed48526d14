package dev.sumac.cli.batch;

import java.util.List;

/** The cells of one record, and the line of the file on which it begins. */
public record Row(long line, List<String> cells) {}
