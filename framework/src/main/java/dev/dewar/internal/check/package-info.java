/** What the check command looks for. Not API. */
@NullMarked
package dev.dewar.internal.check;

import org.jspecify.annotations.NullMarked;
