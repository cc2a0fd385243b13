/** The template engine. */
@SuppressWarnings("requires-automatic") // Pebble has no descriptor.
module dev.dewar.pebble {
  requires dev.dewar;
  requires io.pebbletemplates;
  requires unbescape;

  provides dev.dewar.internal.templates.TemplateEngine.Provider with
      dev.dewar.pebble.PebbleTemplates.Provider;
}
