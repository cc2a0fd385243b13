package dev.dewar;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What an app's extensions check before a view runs. */
final class Validators {
  final List<Consumer<Object>> ofBodies = new ArrayList<>();
  final List<ArgumentValidator> ofArguments = new ArrayList<>();
}
