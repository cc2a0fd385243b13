/** An admin for articles and their authors. */
@NullMarked
package dev.dewar.benchmarks.admin;

import org.jspecify.annotations.NullMarked;
