package dev.dewar.broadcasts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Optional;
import java.util.UUID;

/**
 * What travels between instances. On the wire it is ASCII, so no database's encoding can change it.
 *
 * @param id lets a listener drop a frame that a retry sent twice
 */
record Frame(Kind kind, String id, String topic, String text) {
  enum Kind {
    MESSAGE,
    /** Shows its sender that the way from publishing to listening is open. */
    PING,
    /** Its sender could not publish something. */
    GAP
  }

  static Frame of(Kind kind, String topic, String text) {
    return new Frame(kind, UUID.randomUUID().toString(), topic, text);
  }

  String encoded() {
    Base64.Encoder base64 = Base64.getEncoder();
    return String.join(
        " ",
        kind.name(),
        id,
        base64.encodeToString(topic.getBytes(UTF_8)),
        base64.encodeToString(text.getBytes(UTF_8)));
  }

  /** Returns nothing for what some other program sent. */
  static Optional<Frame> decode(String wire) {
    String[] parts = wire.split(" ", -1);
    try {
      return parts.length != 4
          ? Optional.empty()
          : Optional.of(
              new Frame(Kind.valueOf(parts[0]), parts[1], decoded(parts[2]), decoded(parts[3])));
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }

  private static String decoded(String base64) {
    return new String(Base64.getDecoder().decode(base64), UTF_8);
  }
}
