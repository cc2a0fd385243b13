package dev.dewar.pebble;

import dev.dewar.templating.TemplateEngine;
import dev.dewar.templating.TemplateEnvironment;
import dev.dewar.toolkit.internal.Logs;

/** Makes Pebble the engine that an app finds. */
public final class PebbleProvider implements TemplateEngine.Provider {
  public PebbleProvider() {}

  @Override
  public TemplateEngine create(TemplateEnvironment environment) {
    Logs.prepareFor("io.pebbletemplates");
    return new PebbleTemplates(environment);
  }
}
