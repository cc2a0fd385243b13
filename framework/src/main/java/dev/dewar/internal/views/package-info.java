/** Calling a Java method as a view: its parameters, decorators and result. Not API. */
@NullMarked
package dev.dewar.internal.views;

import org.jspecify.annotations.NullMarked;
