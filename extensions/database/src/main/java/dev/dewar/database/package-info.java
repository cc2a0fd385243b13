/** A relational database for an app: a pool, Hibernate sessions, transactions and migrations. */
@NullMarked
package dev.dewar.database;

import org.jspecify.annotations.NullMarked;
