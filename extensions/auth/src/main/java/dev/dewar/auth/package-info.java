/** Login: sessions, remember-me, roles, bearer tokens, timed tokens and throttling. */
@NullMarked
package dev.dewar.auth;

import org.jspecify.annotations.NullMarked;
