package dev.dewar.pebble;

import dev.dewar.templating.TemplateEngine;
import dev.dewar.templating.TemplateEnvironment;

/** Makes Pebble the engine that an app finds. */
public final class PebbleProvider implements TemplateEngine.Provider {
  public PebbleProvider() {}

  @Override
  public TemplateEngine create(TemplateEnvironment environment) {

    return new PebbleTemplates(environment);
  }
}
