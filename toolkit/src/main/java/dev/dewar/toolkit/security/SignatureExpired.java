package dev.dewar.toolkit.security;

/** A signed value is genuine, but older than allowed. */
public final class SignatureExpired extends BadSignature {
  private static final long serialVersionUID = 1;

  SignatureExpired(String message) {
    super(message);
  }
}
