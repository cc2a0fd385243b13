/** A JSON API over the rows of entities. */
@NullMarked
package dev.dewar.rest;

import org.jspecify.annotations.NullMarked;
