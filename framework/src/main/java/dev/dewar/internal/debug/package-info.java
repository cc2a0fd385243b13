/** What only debug mode and the shell load. Not API. */
@NullMarked
package dev.dewar.internal.debug;

import org.jspecify.annotations.NullMarked;
