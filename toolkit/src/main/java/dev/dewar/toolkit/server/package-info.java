/** An embedded server, without naming which one. */
@NullMarked
package dev.dewar.toolkit.server;

import org.jspecify.annotations.NullMarked;
