/** An app's life: the end of its set-up, its start and its stop. Not API. */
@NullMarked
package dev.dewar.internal.lifecycle;

import org.jspecify.annotations.NullMarked;
