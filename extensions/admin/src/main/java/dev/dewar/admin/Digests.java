package dev.dewar.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;

/** Short texts that tell whether something is still what a page showed. They guard no secret. */
final class Digests {
  private Digests() {}

  static String of(List<String> texts) {
    String joined =
        texts.stream().map(text -> text.length() + ":" + text).collect(Collectors.joining());
    return UUID.nameUUIDFromBytes(joined.getBytes(UTF_8)).toString().replace("-", "");
  }
}
