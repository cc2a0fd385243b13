/** Sessions in Redis. */
@NullMarked
package dev.dewar.redis;

import org.jspecify.annotations.NullMarked;
