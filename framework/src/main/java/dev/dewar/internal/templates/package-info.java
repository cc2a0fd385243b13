/** Finding templates, and the engine that renders them. Not API. */
@NullMarked
package dev.dewar.internal.templates;

import org.jspecify.annotations.NullMarked;
