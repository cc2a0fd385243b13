/** The command line: its parser, the built-in commands, and serving until a signal. Not API. */
@NullMarked
package dev.dewar.internal.cli;

import org.jspecify.annotations.NullMarked;
