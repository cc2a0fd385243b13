/** Background jobs that wait in the app's database. */
@NullMarked
package dev.dewar.jobs;

import org.jspecify.annotations.NullMarked;
