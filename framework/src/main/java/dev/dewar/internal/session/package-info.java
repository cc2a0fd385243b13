/** Loading, signing and saving sessions. Not API. */
@NullMarked
package dev.dewar.internal.session;

import org.jspecify.annotations.NullMarked;
