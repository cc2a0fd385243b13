package dev.dewar.internal.views;

import dev.dewar.internal.Records;
import dev.dewar.toolkit.internal.KotlinNulls;
import java.lang.reflect.Executable;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.List;

/**
 * One parameter of a view's method.
 *
 * @param view the method, as messages name it
 * @param declared its type, with the type variables of an inherited view filled in
 */
record ViewParameter(String view, Parameter parameter, Type declared) {
  boolean isNullable() {
    Executable method = parameter.getDeclaringExecutable();
    return Records.isNullable(parameter, parameter.getAnnotatedType())
        || KotlinNulls.isNullable(method, List.of(method.getParameters()).indexOf(parameter));
  }

  String name() {
    if (!parameter.isNamePresent()) {
      throw new IllegalArgumentException(
          view
              + " was compiled without the names of its parameters. Compile with -parameters: in"
              + " Maven, set the property"
              + " <maven.compiler.parameters>true</maven.compiler.parameters>; in Gradle, add"
              + " options.compilerArgs.add(\"-parameters\").");
    }
    return parameter.getName();
  }

  IllegalArgumentException mistake(String rest) {
    return new IllegalArgumentException(
        view + " has a parameter '" + parameter.getName() + "', " + rest);
  }
}
