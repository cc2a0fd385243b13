/** Loggers, and where they write when the app has no backend. Not API. */
@NullMarked
package dev.dewar.toolkit.internal.logging;

import org.jspecify.annotations.NullMarked;
