package dev.dewar.internal;

/**
 * Where a setting or a route comes from. It prints as messages show it: {@code App.java, line 12}.
 */
public abstract class SourceLocation {
  /** A source with no lines, such as a variable. */
  public static SourceLocation of(String source) {
    return of(source, 0);
  }

  public static SourceLocation of(Object file, int line) {
    return new SourceLocation() {
      @Override
      public String file() {
        return file.toString();
      }

      @Override
      public int line() {
        return line;
      }
    };
  }

  public abstract String file();

  /** 0 if there is none to name. */
  public abstract int line();

  @Override
  public final String toString() {
    return line() > 0 ? file() + ", line " + line() : file();
  }
}
