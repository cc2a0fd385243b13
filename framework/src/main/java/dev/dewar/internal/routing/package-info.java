/** An app's routes as they are served. Not API. */
@NullMarked
package dev.dewar.internal.routing;

import org.jspecify.annotations.NullMarked;
