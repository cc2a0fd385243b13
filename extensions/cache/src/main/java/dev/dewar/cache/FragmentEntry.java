package dev.dewar.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.Context;
import dev.dewar.RequestReads;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a template's tag {@code cache} has rendered. All visitors share it, unless it uses a
 * variable beside its keys, or read something of the visitor's while it was rendered.
 */
final class FragmentEntry implements Entry<String, RuntimeException> {
  private final List<String> keys;
  private final List<String> place = new ArrayList<>();
  private final Supplier<String> render;
  private final boolean usesMore;
  private final Audience audience;
  private boolean isStorable;

  FragmentEntry(
      Entries entries, String tag, List<String> keys, boolean usesMore, Supplier<String> render) {
    this.usesMore = usesMore;
    this.keys = keys;
    this.render = render;
    audience = new Audience(entries, tag);
    Context context = Context.current();
    // Its links start with the prefix, and some with the host.
    place.addAll(
        List.of(
            tag,
            Audience.language(),
            context.hasRequest() ? context.request().urlRoot() : "",
            Integer.toString(keys.size())));
    place.addAll(keys);
  }

  @Override
  public String key() {
    return Keys.of("fragment", Stream.concat(place.stream(), audience.values().stream()).toList());
  }

  @Override
  public List<String> tags() {
    return Cache.tagsOf(String.join(":", keys));
  }

  @Override
  public String load() {
    RequestReads reads = Context.current().reads();
    long mark = reads.mark();
    String text = render.get();
    boolean isForAll =
        !usesMore
            && reads.since(mark).stream()
                .allMatch(
                    read -> read.kind() == RequestReads.Kind.HEADER && read.name().equals("host"));
    isStorable =
        (isForAll || audience.learnWithUrl())
            && !Audience.isOnlyForThisRequest(mark, text.getBytes(UTF_8));
    return text;
  }

  @Override
  public byte @Nullable [] write(String text) {
    return isStorable ? text.getBytes(UTF_8) : null;
  }

  @Override
  public Optional<String> read(byte[] bytes) {
    return Optional.of(new String(bytes, UTF_8));
  }
}
