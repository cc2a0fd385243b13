package dev.dewar.internal.check;

import static java.util.stream.Collectors.toSet;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a compiled class mentions, read from its constant pool.
 *
 * @param classes the binary names of classes, and perhaps other text that looks like one
 * @param texts its string literals
 */
record ClassFile(Set<String> classes, Set<String> texts) {
  private static final Pattern IN_DESCRIPTOR = Pattern.compile("L([^;<>()\\[:.]+)[;<]");
  private static final int HEADER = 8;
  private static final int UTF8 = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int CLASS = 7;
  private static final int STRING = 8;

  /** Returns one that mentions nothing if the class has no file, as a lambda has none. */
  static ClassFile of(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    try (InputStream in =
        loader == null
            ? null
            : loader.getResourceAsStream(type.getName().replace('.', '/') + ".class")) {
      return in == null
          ? new ClassFile(Set.of(), Set.of())
          : read(new DataInputStream(new BufferedInputStream(in)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ClassFile read(DataInputStream in) throws IOException {
    in.skipNBytes(HEADER);
    String[] entries = new String[in.readUnsignedShort()];
    var classes = new ArrayList<Integer>();
    var texts = new ArrayList<Integer>();
    int next = 1;
    while (next < entries.length) {
      int tag = in.readUnsignedByte();
      switch (tag) {
        case UTF8 -> entries[next] = in.readUTF();
        case CLASS -> classes.add(in.readUnsignedShort());
        case STRING -> texts.add(in.readUnsignedShort());
        default -> in.skipNBytes(sizeOf(tag));
      }
      next += tag == LONG || tag == DOUBLE ? 2 : 1;
    }
    Stream<String> inDescriptors =
        Stream.of(entries)
            .filter(Objects::nonNull)
            .flatMap(entry -> IN_DESCRIPTOR.matcher(entry).results())
            .map(found -> found.group(1));
    return new ClassFile(
        Stream.concat(classes.stream().map(index -> entries[index]), inDescriptors)
            .map(name -> name.replace('/', '.'))
            .collect(toSet()),
        texts.stream().map(index -> entries[index]).collect(toSet()));
  }

  /** The sizes are those of section 4.4 of the JVM's specification. */
  private static int sizeOf(int tag) {
    return switch (tag) {
      case LONG, DOUBLE -> 8;
      case 15 -> 3;
      case 16, 19, 20 -> 2;
      default -> 4;
    };
  }
}
