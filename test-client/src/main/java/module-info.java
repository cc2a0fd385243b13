/** Calls an app with no socket. */
module dev.dewar.testing {
  requires transitive dev.dewar.toolkit;
  requires com.networknt.schema;
  requires static transitive dev.dewar;
  requires static transitive org.junit.jupiter.api;

  exports dev.dewar.testing;
}
