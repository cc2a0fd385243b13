/**
 * Reads CSV as spreadsheets save it, and writes CSV that is safe to open in one. What a file does
 * not settle is asked or refused, never guessed. Nothing here knows of entities or HTTP, and no
 * other package names FastCSV.
 */
@NullMarked
package dev.dewar.admin.internal.csv;

import org.jspecify.annotations.NullMarked;
