/** What the framework asks of a template engine, and the functions that apps give to templates. */
@NullMarked
package dev.dewar.templating;

import org.jspecify.annotations.NullMarked;
