/** Subscriptions through Stripe. */
@NullMarked
package dev.dewar.billing;

import org.jspecify.annotations.NullMarked;
