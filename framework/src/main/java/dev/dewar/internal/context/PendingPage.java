package dev.dewar.internal.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dewar.Activity;
import dev.dewar.Rendering;
import dev.dewar.RequestReads;
import dev.dewar.internal.PageRecords;
import dev.dewar.internal.Unchecked;
import dev.dewar.internal.templates.TemplateEngine.Template;
import dev.dewar.internal.templates.TextBuffer;
import dev.dewar.toolkit.http.Response;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A template with the values that Flask would give it, ready to be written.
 *
 * @param ambient the names of the values that context processors gave; empty unless reads are
 *     recorded
 */
public record PendingPage(
    ContextState context,
    Template template,
    Rendering rendering,
    Map<String, Object> globals,
    Set<String> ambient) {
  /** Takes the first of these templates that exists. */
  public static PendingPage first(ContextState context, List<String> names, Map<String, ?> values) {
    for (String name : names) {
      Template template = context.runtime.templates.find(name);
      if (template != null) {
        return of(context, name, template, values);
      }
    }
    throw context.runtime.templates.notFound(names);
  }

  /** Takes the template and the values of a record. */
  public static PendingPage ofRecord(ContextState context, Object page) {
    return first(
        context, List.of(PageRecords.templateOf(page.getClass())), PageRecords.valuesOf(page));
  }

  public static PendingPage fromString(ContextState context, String source, Map<String, ?> values) {
    return of(context, "<string>", context.runtime.templates.engine().fromString(source), values);
  }

  private static PendingPage of(
      ContextState context, String name, Template template, Map<String, ?> given) {
    var values = new LinkedHashMap<String, @Nullable Object>();
    for (var processor : context.scope().hooks().contextProcessors) {
      try {
        values.putAll(processor.call());
      } catch (Exception e) {
        throw Unchecked.of(e);
      }
    }
    Set<String> ambient = context.runtime.app.recordsReads ? Set.copyOf(values.keySet()) : Set.of();
    values.putAll(given);
    Map<String, Object> globals = TemplateGlobals.of(context);
    var rendering = new Rendering(name, values);
    context.runtime.app.signals.beforeRenderTemplate().send(rendering);
    return new PendingPage(context, template, rendering, globals, ambient);
  }

  /** Returns the page that is one block of this one. */
  public PendingPage block(String name) {
    return new PendingPage(context, template.block(name), rendering, globals, ambient);
  }

  public void writeTo(Writer out) throws IOException {
    if (context.runtime.app.signals.activityStarted().hasReceivers()) {
      var activity = new Activity("template", rendering.template());
      activity.details().put("rendering", rendering);
      context.runtime.faces.run(activity, () -> render(out));
    } else {
      render(out);
    }
    if (context.requestState != null) {
      context.requestState.show(rendering);
    }
    context.runtime.app.signals.templateRendered().send(rendering);
  }

  private Writer render(Writer out) throws IOException {
    RequestReads reads = context.requestState == null ? null : context.requestState.reads;
    if (reads == null) {
      template.render(rendering.values(), globals, out);
    } else {
      var inputs = new WatchedInputs(reads);
      template.render(
          inputs.watching(rendering.values(), ambient),
          inputs.watching(globals, Set.of("g", "request")),
          out);
    }
    return out;
  }

  /** Returns a response that renders it while it is sent. */
  public Response streamed() {
    return Response.stream(
        "text/html",
        out -> {
          var writer = new OutputStreamWriter(out, UTF_8);
          writeTo(writer);
          writer.flush();
        });
  }

  public String text() {
    var out = new TextBuffer();
    try {
      writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }
}
