package dev.dewar.internal.views;

import dev.dewar.ViewInput;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** What a {@link ViewInput} shows. */
public record Input(
    ViewInput.Source source,
    String name,
    Type type,
    boolean isRequired,
    Parameter parameter,
    @Nullable RecordComponent component) {}
