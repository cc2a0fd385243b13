package dev.dewar.toolkit.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.toolkit.internal.Text;
import dev.dewar.toolkit.internal.syntax.Percent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** The fields and files of a form body. */
record FormData(Params fields, MultiMap<FileStorage> files) {
  /** For each byte: itself, and the strings that decoding goes through. */
  static final int COST_OF_TEXT = 5;

  /** The objects around a field's name and value. */
  static final int COST_OF_FIELD = 200;

  private static final FormData EMPTY = of(List.of(), List.of());

  static FormData of(
      List<Map.Entry<String, String>> fields, List<Map.Entry<String, FileStorage>> files) {
    return new FormData(new Params("form field", fields), new MultiMap<>("file", files));
  }

  /** A body of another type is an empty form. */
  static FormData parse(RequestBody body, ContentType type, Limits limits) {
    try {
      return switch (type.mimetype()) {
        case "application/x-www-form-urlencoded" -> urlEncoded(body, type.charset(), limits);
        case "multipart/form-data" ->
            body.open(limits, true).read() < 0
                ? EMPTY
                : new MultipartParser(body, type, limits).parse();
        default -> EMPTY;
      };
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static FormData urlEncoded(RequestBody body, Charset charset, Limits limits) {
    byte[] bytes = body.bytes(limits, Limit.MAX_FORM_MEMORY_SIZE, 1);
    long fields = Math.min(bytes.length / 2, limits.maxFormParts());
    body.need((long) bytes.length * (COST_OF_TEXT + 1) + fields * COST_OF_FIELD);
    return of(
        pairs(
            bytes,
            count -> limits.check(Limit.MAX_FORM_PARTS, count),
            text -> decode(text, charset, "The form")),
        List.of());
  }

  /** A query has no declared charset and may be only passing through, so bad bytes are no error. */
  static Params query(String queryString) {
    return new Params(
        "query value",
        pairs(queryString.getBytes(UTF_8), count -> {}, Percent::decodeKeepingBadBytes));
  }

  private static List<Map.Entry<String, String>> pairs(
      byte[] in, IntConsumer checkCount, Function<byte[], String> decoder) {
    var pairs = new ArrayList<Map.Entry<String, String>>();
    int start = 0;
    while (start < in.length) {
      int end = find(in, '&', start, in.length);
      if (end > start) {
        checkCount.accept(pairs.size() + 1);
        int equals = find(in, '=', start, end);
        pairs.add(
            Map.entry(
                decoder.apply(Percent.unescape(in, start, equals, true)),
                decoder.apply(Percent.unescape(in, Math.min(equals + 1, end), end, true))));
      }
      start = end + 1;
    }
    return pairs;
  }

  private static int find(byte[] in, char wanted, int from, int to) {
    int at = from;
    while (at < to && in[at] != wanted) {
      at++;
    }
    return at;
  }

  static String decode(byte[] bytes, Charset charset, String what) {
    String text = Text.decode(bytes, charset);
    if (text == null) {
      throw new BadRequest(
          what + " is not valid " + charset + ". Name its charset in Content-Type.");
    }
    return text;
  }
}
