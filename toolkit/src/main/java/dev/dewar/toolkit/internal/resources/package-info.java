/** Reading and closing what is open. Not API. */
@NullMarked
package dev.dewar.toolkit.internal.resources;

import org.jspecify.annotations.NullMarked;
