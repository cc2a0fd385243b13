/** HTML forms as records with Jakarta Validation constraints, and protection against CSRF. */
@NullMarked
package dev.dewar.forms;

import org.jspecify.annotations.NullMarked;
