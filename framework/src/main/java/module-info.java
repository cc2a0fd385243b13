/** Apps, blueprints, sessions, settings and the command line. */
// The modules that are named as friends are built later.
@SuppressWarnings("module")
module dev.dewar {
  requires transitive dev.dewar.toolkit;
  requires transitive info.picocli;
  requires transitive org.slf4j;
  requires java.compiler;
  requires java.xml;
  requires static jakarta.servlet;
  requires static jdk.jshell;

  exports dev.dewar;
  exports dev.dewar.templating;
  exports dev.dewar.internal to
      dev.dewar.pebble,
      dev.dewar.testing;
  exports dev.dewar.internal.templates to
      dev.dewar.pebble;

  opens dev.dewar.internal.dispatch to
      tools.jackson.databind;

  uses dev.dewar.internal.templates.TemplateEngine.Provider;
}
