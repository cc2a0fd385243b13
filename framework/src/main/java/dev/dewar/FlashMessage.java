package dev.dewar;

/**
 * A message for the next page.
 *
 * @param message a {@code String}, or {@code Markup} if it was flashed as that
 */
public record FlashMessage(String category, CharSequence message) {}
