package dev.dewar.internal.templates;

import java.lang.reflect.Type;
import java.util.Map;
import java.util.Set;

/**
 * A template, with all that is known of the types that it will meet.
 *
 * @param name that of the record, for messages
 * @param variables the record's components, and the values of the context processors
 * @param open whether there may be more variables, whose names cannot be known
 * @param globals what imported macros see too
 * @param keys the attributes of {@code g} whose types are known
 * @param classes the app's own, of which any may stand where its supertype is declared
 */
public record TypedPage(
    String template,
    String name,
    Map<String, Type> variables,
    boolean open,
    Map<String, Type> globals,
    Map<String, Type> keys,
    Set<Class<?>> classes) {}
