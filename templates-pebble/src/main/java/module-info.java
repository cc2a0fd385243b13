/** The template engine. */
@SuppressWarnings({
  "requires-automatic",
  "requires-transitive-automatic"
}) // Pebble has no descriptor.
module dev.dewar.pebble {
  requires transitive dev.dewar;
  requires transitive io.pebbletemplates;
  requires unbescape;

  exports dev.dewar.pebble;

  provides dev.dewar.internal.templates.TemplateEngine.Provider with
      dev.dewar.pebble.PebbleTemplates.Provider;
}
