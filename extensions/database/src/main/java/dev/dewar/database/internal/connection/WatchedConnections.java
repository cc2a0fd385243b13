package dev.dewar.database.internal.connection;

import static java.util.Objects.requireNonNull;

import dev.dewar.Activity;
import dev.dewar.Dewar;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Makes each statement an activity, on connections that are borrowed while the app is watched. */
public record WatchedConnections(DataSource pool, Dewar app) implements Connector {
  /** A statement may have thousands, as in a long list after "in". */
  private static final int MAX_PARAMETERS = 100;

  @Override
  public Connection getConnection() throws SQLException {
    Connection connection = pool.getConnection();
    return Activity.isWatched(app)
        ? proxy(Connection.class, new Calls(app, connection))
        : connection;
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return pool.unwrap(type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    try {
      return pool.isWrapperFor(type);
    } catch (SQLException e) {
      return false;
    }
  }

  /** For Dewar's own statements, which are not the app's queries. */
  public static Connection unwatched(Connection connection) {
    return Proxy.isProxyClass(connection.getClass())
            && Proxy.getInvocationHandler(connection) instanceof Calls calls
        ? calls.connection
        : connection;
  }

  private static <T> T proxy(Class<T> type, InvocationHandler calls) {
    return type.cast(
        Proxy.newProxyInstance(
            WatchedConnections.class.getClassLoader(), new Class<?>[] {type}, calls));
  }

  @SuppressWarnings("ReferenceEquality") // A proxy equals only itself.
  private static @Nullable Object call(
      Object proxy, Object target, Method method, @Nullable Object @Nullable [] arguments)
      throws Exception {
    if (method.getName().equals("equals")) {
      return proxy == requireNonNull(arguments)[0];
    }
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (Exception) requireNonNull(e.getCause());
    }
  }

  private static String sqlIn(@Nullable Object @Nullable [] arguments, String fallback) {
    return arguments != null && arguments[0] instanceof String sql ? sql : fallback;
  }

  private record Calls(Dewar app, Connection connection) implements InvocationHandler {
    @Override
    public @Nullable Object invoke(
        Object proxy, Method method, @Nullable Object @Nullable [] arguments) throws Exception {
      Object result = call(proxy, connection, method, arguments);
      return result instanceof Statement statement
          ? proxy(
              method.getReturnType(),
              new StatementCalls(app, proxy, statement, sqlIn(arguments, "")))
          : result;
    }
  }

  private static final class StatementCalls implements InvocationHandler {
    private final Dewar app;
    private final Object connection;
    private final Statement statement;
    private final List<@Nullable Object> parameters = new ArrayList<>();
    private String sql;

    StatementCalls(Dewar app, Object connection, Statement statement, String sql) {
      this.app = app;
      this.connection = connection;
      this.statement = statement;
      this.sql = sql;
    }

    @Override
    public @Nullable Object invoke(
        Object proxy, Method method, @Nullable Object @Nullable [] arguments) throws Exception {
      String name = method.getName();
      if (name.equals("getConnection")) {
        return connection;
      }
      if (name.startsWith("execute")) {
        var query = new Activity("query", sqlIn(arguments, sql));
        query.details().put("parameters", new ArrayList<>(parameters));
        return query.run(app, () -> requireNonNull(call(proxy, statement, method, arguments)));
      }
      if (name.equals("addBatch")) {
        sql = sqlIn(arguments, sql);
      } else if (name.startsWith("set")
          && arguments != null
          && arguments.length > 1
          && arguments[0] instanceof Integer position) {
        note(position, name.equals("setNull") ? null : arguments[1]);
      }
      return call(proxy, statement, method, arguments);
    }

    private void note(int position, @Nullable Object value) {
      if (position >= 1 && position <= MAX_PARAMETERS) {
        while (parameters.size() < position) {
          parameters.add(null);
        }
        parameters.set(position - 1, value);
      }
    }
  }
}
