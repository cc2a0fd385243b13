package dev.dewar.cache;

import dev.dewar.Decorates;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps a view's answers to GET, each for the visitors that it is right for. Put guards before it,
 * so that they run at each request.
 *
 * <pre>{@code
 * @Get("/posts/<int:id>")
 * @Cached(seconds = 300, key = "post:<id>")
 * }</pre>
 */
@Decorates
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Cached {
  /** Says how long an answer is kept. */
  long seconds();

  /** Gives the key by which {@link Cache#evict} finds the answers, as for {@link Cache#view}. */
  String key() default "";
}
