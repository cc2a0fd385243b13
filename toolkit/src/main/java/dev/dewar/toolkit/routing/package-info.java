/** URL maps: from a request's path to an endpoint and its values, and back. */
@NullMarked
package dev.dewar.toolkit.routing;

import org.jspecify.annotations.NullMarked;
