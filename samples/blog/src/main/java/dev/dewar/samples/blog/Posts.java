package dev.dewar.samples.blog;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The posts. */
record Posts(Database database) {
  record Entry(long id, String title, String body, Instant created, long authorId, String author) {}

  private static final String SELECT =
      "SELECT posts.*, users.name FROM posts JOIN users ON users.id = author_id ";

  List<Entry> newestFirst() throws SQLException {
    return database.query(Posts::entry, SELECT + "ORDER BY posts.id DESC");
  }

  Optional<Entry> find(long id) throws SQLException {
    return database.query(Posts::entry, SELECT + "WHERE posts.id = ?", id).stream().findFirst();
  }

  void add(long authorId, String title, String body) throws SQLException {
    database.update(
        "INSERT INTO posts (author_id, title, body) VALUES (?, ?, ?)", authorId, title, body);
  }

  void change(long id, String title, String body) throws SQLException {
    database.update("UPDATE posts SET title = ?, body = ? WHERE id = ?", title, body, id);
  }

  void delete(long id) throws SQLException {
    database.update("DELETE FROM posts WHERE id = ?", id);
  }

  private static Entry entry(ResultSet row) throws SQLException {
    return new Entry(
        row.getLong("id"),
        row.getString("title"),
        row.getString("body"),
        row.getObject("created", Instant.class),
        row.getLong("author_id"),
        row.getString("name"));
  }
}
