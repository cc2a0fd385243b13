package dev.dewar;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a record a page: its components are the template's variables, and {@code check} knows their
 * types. A view that returns it is answered with the rendered template.
 *
 * <pre>{@code
 * @Template("post.html")
 * record PostPage(Post post, List<Comment> comments) {}
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Template {
  /** Names the template. For a mail, a name with no extension stands for its .txt and its .html. */
  String value();
}
