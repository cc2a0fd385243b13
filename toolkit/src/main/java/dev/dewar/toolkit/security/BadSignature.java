package dev.dewar.toolkit.security;

/**
 * A signed value was changed, was signed with another key or for another purpose, or is too old.
 */
public class BadSignature extends RuntimeException {
  private static final long serialVersionUID = 1;

  BadSignature(String message) {
    super(message);
  }
}
