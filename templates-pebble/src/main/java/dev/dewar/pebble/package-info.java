/**
 * The framework's template engine. Pebble holds the templates, their inheritance and its own
 * filters; a parser for Jinja's syntax stands in for Pebble's unless TEMPLATES_JINJA is off.
 */
@NullMarked
package dev.dewar.pebble;

import org.jspecify.annotations.NullMarked;
