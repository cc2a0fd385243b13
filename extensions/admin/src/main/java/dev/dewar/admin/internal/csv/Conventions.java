package dev.dewar.admin.internal.csv;

import org.jspecify.annotations.Nullable;

/**
 * How a file is written. A part that is null, or that is no possible answer, is found out from the
 * file.
 *
 * @param charset the name of a charset; a byte order mark overrules it
 * @param decimalMark "." or ","
 * @param dateOrder "DMY", "MDY" or "YMD"; a date that starts with its year is read under any
 */
public record Conventions(
    @Nullable String charset, @Nullable String decimalMark, @Nullable String dateOrder) {
  public static final Conventions UNKNOWN = new Conventions(null, null, null);
}
