package dev.dewar.internal.routing;

import dev.dewar.internal.setup.Hooks;
import dev.dewar.internal.setup.Mount;

/** The hooks that apply inside a mount, with those of the mounts around it. */
public record Scope(Mount mount, Hooks hooks) {}
