/** Escaping, safe file names and paths, password hashes, signed values and trusted hosts. */
@NullMarked
package dev.dewar.toolkit.security;

import org.jspecify.annotations.NullMarked;
