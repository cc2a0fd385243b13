/** A task manager for teams. */
@NullMarked
package dev.dewar.samples.taskboard;

import org.jspecify.annotations.NullMarked;
