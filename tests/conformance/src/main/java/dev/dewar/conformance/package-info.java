/**
 * The reference app, route for route. Its probes run whatever they are sent, so it is never
 * published.
 */
@NullMarked
package dev.dewar.conformance;

import org.jspecify.annotations.NullMarked;
