/** JDBC on HikariCP, and JTE, for the peers. */
@NullMarked
package dev.dewar.benchmarks.data;

import org.jspecify.annotations.NullMarked;
