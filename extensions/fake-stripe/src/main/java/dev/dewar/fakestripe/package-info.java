/** A stand-in for Stripe, for tests and demos. */
@NullMarked
package dev.dewar.fakestripe;

import org.jspecify.annotations.NullMarked;
