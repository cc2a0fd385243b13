/** Mail over SMTP, from text or templates. */
@NullMarked
package dev.dewar.mail;

import org.jspecify.annotations.NullMarked;
