package dev.dewar.broadcasts;

import static dev.dewar.Web.currentApp;
import static dev.dewar.database.Database.db;
import static java.util.Objects.requireNonNullElse;

import dev.dewar.Dewar;
import dev.dewar.database.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.UUID;
import java.util.function.Consumer;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/**
 * Frames through NOTIFY. A payload must stay under 8,000 bytes, so a frame goes in pieces, which
 * arrive side by side since one statement sends them.
 */
final class PostgresChannel implements Channel {
  private static final int PIECE = 7_800;
  private static final int WAIT_MILLIS = 500;

  private final String name;
  private final String listenSetting;

  /**
   * @param listenSetting has the URL to listen at
   */
  PostgresChannel(Dewar app, String listenSetting) {
    name = app.config().getString("BROADCASTS_CHANNEL");
    this.listenSetting = listenSetting;
  }

  /** Says whether the current app has a database, and that is PostgreSQL. */
  static boolean isAvailable() {
    if (!currentApp().hasExtension(Database.class)) {
      return false;
    }
    return db().jdbc(
            connection -> connection.getMetaData().getDatabaseProductName().equals("PostgreSQL"));
  }

  @Override
  public boolean sendInTransaction(String frame) {
    send(frame);
    return true;
  }

  @Override
  public void send(String frame) {
    db().jdbc(connection -> notifyOf(connection, frame));
  }

  @Override
  public void sendAside(String frame) throws SQLException {
    try (var connection = db().dataSource().getConnection()) {
      notifyOf(connection, frame);
    }
  }

  private boolean notifyOf(Connection connection, String frame) throws SQLException {
    // PostgreSQL drops a payload that the transaction has sent already, so each gets a mark.
    String mark = UUID.randomUUID().toString();
    var pieces = new ArrayList<String>();
    for (int start = 0; start < frame.length(); start += PIECE) {
      int end = Math.min(frame.length(), start + PIECE);
      pieces.add(
          String.join(
              " ",
              mark,
              Integer.toString(start),
              Integer.toString(frame.length()),
              frame.substring(start, end)));
    }
    try (var statement =
        connection.prepareStatement("select pg_notify(?, piece) from unnest(?) piece")) {
      statement.setString(1, name);
      statement.setArray(2, connection.createArrayOf("text", pieces.toArray()));
      return statement.execute();
    }
  }

  @Override
  public Line open() throws SQLException {
    return new Listening(db().connect(listenSetting));
  }

  private final class Listening implements Line {
    private final Connection connection;
    private final StringBuilder frame = new StringBuilder();

    Listening(Connection connection) {
      this.connection = connection;
    }

    @Override
    public void listen(Runnable ready, Consumer<String> frames) throws SQLException {
      try (var statement = connection.createStatement()) {
        statement.execute("listen \"" + name + "\"");
      }
      ready.run();
      PGConnection postgres = connection.unwrap(PGConnection.class);
      while (!connection.isClosed()) {
        for (PGNotification piece :
            requireNonNullElse(postgres.getNotifications(WAIT_MILLIS), new PGNotification[0])) {
          add(piece.getParameter().split(" ", 4), frames);
        }
      }
    }

    private void add(String[] piece, Consumer<String> frames) {
      if (piece.length < 4 || !piece[1].equals(Integer.toString(frame.length()))) {
        frame.setLength(0);
        return;
      }
      frame.append(piece[3]);
      if (piece[2].equals(Integer.toString(frame.length()))) {
        String whole = frame.toString();
        frame.setLength(0);
        frames.accept(whole);
      }
    }

    @Override
    public void cut() {
      try {
        connection.abort(Runnable::run);
      } catch (SQLException alreadyClosed) {
        // That is what was wanted.
      }
    }
  }
}
