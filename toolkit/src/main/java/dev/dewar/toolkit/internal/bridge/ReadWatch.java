package dev.dewar.toolkit.internal.bridge;

/** Attached to a request, it is told which of the visitor's own inputs are read. */
public interface ReadWatch {
  /** The name that stands for all headers, or all cookies. */
  String ALL = "*";

  void header(String name);

  void cookie(String name);

  void address();
}
