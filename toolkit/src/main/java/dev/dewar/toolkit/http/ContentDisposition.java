package dev.dewar.toolkit.http;

import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import dev.dewar.toolkit.internal.syntax.Percent;
import java.text.Normalizer;

/** Spells a file name for a download (RFC 6266). */
final class ContentDisposition {
  private static final Percent EXTENDED = Percent.keeping("!#$&+^`|");

  private ContentDisposition() {}

  static String of(String disposition, String filename) {
    String name = filename.replaceAll("\\p{Cc}", "_");
    String ascii = Normalizer.normalize(name, Normalizer.Form.NFKD).replaceAll("[^ -~]", "");
    return disposition
        + "; filename="
        + HeaderSyntax.quoteIfNeeded(ascii)
        + (ascii.equals(name) ? "" : "; filename*=UTF-8''" + EXTENDED.encode(name));
  }
}
