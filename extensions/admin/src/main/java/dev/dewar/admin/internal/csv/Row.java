package dev.dewar.admin.internal.csv;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row below the header.
 *
 * @param line the line on which it starts, counted from 1
 * @param cells one for each heading, as the file has them; {@link Cells#read} gives their values
 * @param problem why the row cannot be imported, for the user
 */
public record Row(int line, List<String> cells, @Nullable String problem) {}
