package dev.dewar.toolkit.http;

import dev.dewar.toolkit.internal.syntax.HeaderSyntax;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** 405: the URL exists, but not for this method. */
public class MethodNotAllowed extends HttpException {
  private static final long serialVersionUID = 1;

  /** Makes the error with the usual description. */
  public MethodNotAllowed() {
    this((String) null);
  }

  /** Makes the error with a description, which the client is shown as text. */
  public MethodNotAllowed(@Nullable String description) {
    super(405, description, null);
  }

  /** Names the methods that the URL does take, in Allow. */
  public MethodNotAllowed(Collection<String> validMethods) {
    super(405, null, "Allow", String.join(", ", new TreeSet<>(validMethods)));
  }

  /** Returns the methods that Allow names. */
  public List<String> validMethods() {
    return HeaderSyntax.items(headers().combined("Allow"), ',');
  }
}
