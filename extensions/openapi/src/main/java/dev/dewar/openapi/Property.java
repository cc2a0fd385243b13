package dev.dewar.openapi;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.util.NameTransformer;

/**
 * One property of an object, in one direction.
 *
 * @param source Jackson's own view of it
 * @param unwrapped null unless its own properties stand in its place
 */
record Property(
    String name,
    JavaType type,
    Marks marks,
    @Nullable BeanProperty source,
    boolean required,
    boolean nullable,
    @Nullable NameTransformer unwrapped) {}
