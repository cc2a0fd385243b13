package dev.dewar.toolkit.internal;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Says which parameters of a Kotlin function may be null. The compiler marks them with annotations
 * that reflection does not show, so they are read from the class file (JVMS, chapter 4). That needs
 * no kotlin-reflect.
 */
public final class KotlinNulls {
  private static final String NULLABLE = "Lorg/jetbrains/annotations/Nullable;";
  private static final String NOT_NULL = "Lorg/jetbrains/annotations/NotNull;";
  private static final ClassValue<Set<String>> MARKS =
      new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
          return marksOf(type);
        }
      };

  private final DataInputStream in;
  private final Map<Integer, String> texts = new HashMap<>();
  private final Set<String> marks = new HashSet<>();

  private KotlinNulls(InputStream classFile) {
    in = new DataInputStream(new BufferedInputStream(classFile));
  }

  /** False for a function that is not Kotlin's. */
  public static boolean isNullable(Executable function, int parameter) {
    return has(function, parameter, NULLABLE);
  }

  /** False for a function that is not Kotlin's, and for a primitive type. */
  public static boolean isNotNull(Executable function, int parameter) {
    return has(function, parameter, NOT_NULL);
  }

  private static boolean has(Executable function, int parameter, String annotation) {
    Set<String> marks = MARKS.get(function.getDeclaringClass());
    return !marks.isEmpty() && marks.contains(signature(function) + parameter + annotation);
  }

  private static String signature(Executable function) {
    if (function instanceof Method method) {
      return method.getName()
          + MethodType.methodType(method.getReturnType(), method.getParameterTypes())
              .descriptorString();
    }
    return "<init>"
        + MethodType.methodType(void.class, function.getParameterTypes()).descriptorString();
  }

  private static Set<String> marksOf(Class<?> type) {
    for (Annotation annotation : type.getDeclaredAnnotations()) {
      if (annotation.annotationType().getName().equals("kotlin.Metadata")) {
        try (var file =
            type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
          return file == null ? Set.of() : new KotlinNulls(file).read();
        } catch (IOException e) {
          throw new UncheckedIOException("Cannot read the class file of " + type.getName(), e);
        }
      }
    }
    return Set.of();
  }

  private Set<String> read() throws IOException {
    in.skipNBytes(8); // The magic number and the version.
    readConstants();
    in.skipNBytes(6); // The flags, the class and its superclass.
    in.skipNBytes(2L * in.readUnsignedShort()); // Its interfaces.
    readMembers(); // Fields.
    readMembers(); // Methods.
    return marks;
  }

  private void readConstants() throws IOException {
    int count = in.readUnsignedShort();
    int index = 1;
    while (index < count) {
      int tag = in.readUnsignedByte();
      switch (tag) {
        case 1 -> texts.put(index, in.readUTF());
        case 7, 8, 16, 19, 20 -> in.skipNBytes(2);
        case 15 -> in.skipNBytes(3);
        case 5, 6 -> in.skipNBytes(8);
        default -> in.skipNBytes(4);
      }
      // A long and a double take two places.
      index += tag == 5 || tag == 6 ? 2 : 1;
    }
  }

  private void readMembers() throws IOException {
    for (int members = in.readUnsignedShort(); members > 0; members--) {
      in.skipNBytes(2);
      String signature = text() + text();
      for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
        String attribute = text();
        int length = in.readInt();
        if (attribute.equals("RuntimeInvisibleParameterAnnotations")) {
          readParameters(signature);
        } else {
          in.skipNBytes(length);
        }
      }
    }
  }

  private void readParameters(String signature) throws IOException {
    int parameters = in.readUnsignedByte();
    for (int parameter = 0; parameter < parameters; parameter++) {
      for (int annotations = in.readUnsignedShort(); annotations > 0; annotations--) {
        marks.add(signature + parameter + readAnnotation());
      }
    }
  }

  /** Returns its type. */
  private String readAnnotation() throws IOException {
    String type = text();
    for (int elements = in.readUnsignedShort(); elements > 0; elements--) {
      in.skipNBytes(2);
      skipValue();
    }
    return type;
  }

  private void skipValue() throws IOException {
    switch (in.readUnsignedByte()) {
      case 'e' -> in.skipNBytes(4);
      case '@' -> readAnnotation();
      case '[' -> {
        for (int items = in.readUnsignedShort(); items > 0; items--) {
          skipValue();
        }
      }
      default -> in.skipNBytes(2);
    }
  }

  private String text() throws IOException {
    return texts.getOrDefault(in.readUnsignedShort(), "");
  }
}
