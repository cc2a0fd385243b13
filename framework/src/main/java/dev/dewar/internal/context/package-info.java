/** What a request, a job or a command works with while it runs. Not API. */
@NullMarked
package dev.dewar.internal.context;

import org.jspecify.annotations.NullMarked;
