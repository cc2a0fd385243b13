/** A WAR that uses whatever a container could break. */
@NullMarked
package dev.dewar.containers;

import org.jspecify.annotations.NullMarked;
