/** Pages on which staff list, edit, import and export the rows of entities. */
@NullMarked
package dev.dewar.admin;

import org.jspecify.annotations.NullMarked;
