/** A request's way from the middleware through hooks and view to its teardown. Not API. */
@NullMarked
package dev.dewar.internal.dispatch;

import org.jspecify.annotations.NullMarked;
