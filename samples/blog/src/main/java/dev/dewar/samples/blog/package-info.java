/** The tutorial app: people register, log in, and write posts. */
@NullMarked
package dev.dewar.samples.blog;

import org.jspecify.annotations.NullMarked;
