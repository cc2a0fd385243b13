package dev.dewar.samples.taskboard;

import static dev.dewar.Web.sendFile;
import static dev.dewar.database.Database.db;
import static dev.dewar.storage.Storage.storage;

import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Response;
import dev.dewar.toolkit.security.SafePaths;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.io.IOException;
import java.util.List;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.jspecify.annotations.Nullable;

/** A task's file, which is in the storage. */
@Entity
@Table(indexes = @Index(name = "attachment_by_task", columnList = "task_id"))
class Attachment {
  /** Without the content. */
  record Listed(long id, String name, long size) {}

  static final int MAX_SIZE = 5_000_000;

  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  long id;

  @ManyToOne(optional = false)
  @OnDelete(action = OnDeleteAction.CASCADE)
  Task task;

  @Column(nullable = false)
  String name;

  long size;

  /** Null for a file from the first release, which is in {@link #content}. */
  @Nullable String storageKey;

  @Column(nullable = false, length = MAX_SIZE)
  byte[] content = {};

  Attachment() {}

  Attachment(Task task, FileStorage file) throws IOException {
    this.task = task;
    this.name =
        file.filename().matches("\\P{Cntrl}{1,255}") && file.filename().length() <= 255
            ? file.filename()
            : SafePaths.secureFilename(file.filename());
    this.size = file.size();
    this.storageKey = storage().save(file, "attachments");
  }

  static List<Listed> of(Task task) {
    return db().session()
        .createQuery(
            "select id, name, size from Attachment where task = :task order by id", Listed.class)
        .setParameter("task", task)
        .list();
  }

  static Attachment of(Task task, long id) {
    return db().firstOr404(
            db().session()
                .createQuery("from Attachment where id = :id and task = :task", Attachment.class)
                .setParameter("id", id)
                .setParameter("task", task));
  }

  /** Never as its own type, or an uploaded page would run as one of ours. */
  Response download() throws IOException {
    Response file =
        storageKey != null
            ? storage().send(storageKey, name)
            : sendFile(content, "application/octet-stream");
    return file.download(name)
        .header("Content-Type", "application/octet-stream")
        .header("Cache-Control", "private, no-cache");
  }

  void delete() {
    deleteFiles("id", id);
    db().session().remove(this);
  }

  /** The files of the attachments whose field has this value go at the commit. */
  static void deleteFiles(String field, Object value) {
    db().session()
        .createQuery(
            "select storageKey from Attachment where storageKey is not null and "
                + field
                + " = :value",
            String.class)
        .setParameter("value", value)
        .list()
        .forEach(storage()::delete);
  }
}
