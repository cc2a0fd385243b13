package dev.dewar.openapi;

/** Which way a value travels. A type's JSON may differ between the two. */
enum Direction {
  REQUEST,
  RESPONSE
}
