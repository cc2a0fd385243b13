package dev.dewar.samples.blog;

import dev.dewar.Decorates;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Sends a visitor who is not logged in to the login page. */
@Decorates
@Retention(RetentionPolicy.RUNTIME)
@interface LoginRequired {}
