package dev.dewar.samples.taskboard;

import static dev.dewar.Web.sendFile;
import static dev.dewar.database.Database.db;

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
import java.util.List;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;

/** A task's file. It is kept in the database, so that every instance of the app has it. */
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

  @Column(nullable = false, length = MAX_SIZE)
  byte[] content;

  Attachment() {}

  Attachment(Task task, FileStorage file) {
    this.task = task;
    this.name =
        file.filename().matches("\\P{Cntrl}{1,255}") && file.filename().length() <= 255
            ? file.filename()
            : SafePaths.secureFilename(file.filename());
    this.size = file.size();
    this.content = file.read();
  }

  static List<Listed> of(Task task) {
    return db().session()
        .createQuery(
            "select id, name, size from Attachment where task = :task order by id", Listed.class)
        .setParameter("task", task)
        .list();
  }

  /** Never as its own type, or an uploaded page would run as one of ours. */
  static Response download(Task task, long id) {
    Attachment file =
        db().firstOr404(
                db().session()
                    .createQuery(
                        "from Attachment where id = :id and task = :task", Attachment.class)
                    .setParameter("id", id)
                    .setParameter("task", task));
    return sendFile(file.content, "application/octet-stream")
        .download(file.name)
        .header("Cache-Control", "private, no-cache");
  }
}
