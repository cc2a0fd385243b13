package dev.dewar.pebble;

import java.util.function.Predicate;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@code for} tag. It takes items only as it needs them, so a stream is rendered while it is
 * made.
 */
record ForLoop(
    Statements.Assignment target,
    @Nullable Term condition,
    Step body,
    Step otherwise,
    boolean recursive,
    boolean escaped) {
  Step over(@Nullable Object items, int depth) {
    return (self, out, context) -> {
      Frames frames = Frames.of(context);
      Frames.Frame around = frames.current;
      Predicate<@Nullable Object> wanted =
          item -> {
            if (condition == null) {
              return true;
            }
            Frames.Frame before = frames.current;
            frames.current = around.inner();
            target.assign(item, frames);
            boolean keep = Values.isTrue(condition.evaluate(self, context));
            frames.current = before;
            return keep;
          };
      var loop =
          new Loop(
              Values.iterator(items),
              wanted,
              depth,
              arguments -> {
                if (!recursive) {
                  throw new IllegalArgumentException(
                      "To call loop(...), end the for tag with 'recursive'.");
                }
                return over(arguments.get(0, "items"), depth + 1).capture(self, context, escaped);
              });
      try {
        while (loop.advance()) {
          frames.current = around.inner();
          frames.put("loop", loop);
          target.assign(loop.item(), frames);
          body.render(self, out, context);
        }
        if (loop.isEmpty()) {
          frames.current = around.inner();
          otherwise.render(self, out, context);
        }
      } finally {
        frames.current = around;
        if (items instanceof BaseStream<?, ?> stream) {
          stream.close();
        }
      }
    };
  }
}
