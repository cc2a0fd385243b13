/** What an app and its blueprints were told during set-up. Not API. */
@NullMarked
package dev.dewar.internal.setup;

import org.jspecify.annotations.NullMarked;
