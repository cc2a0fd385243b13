/** Runs a handler in a servlet container. The only package that names Servlet types. */
@NullMarked
package dev.dewar.toolkit.servlet;

import org.jspecify.annotations.NullMarked;
