/**
 * Bounds what all clients together can make the heap hold. Not API: anything here may change in any
 * release.
 */
@NullMarked
package dev.dewar.toolkit.internal.memory;

import org.jspecify.annotations.NullMarked;
