package dev.dewar.containers;

import static dev.dewar.database.Database.db;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.dewar.AppFactory;
import dev.dewar.Body;
import dev.dewar.Dewar;
import dev.dewar.Get;
import dev.dewar.Post;
import dev.dewar.assets.Assets;
import dev.dewar.bootstrap.Bootstrap;
import dev.dewar.database.Database;
import dev.dewar.database.Transactional;
import dev.dewar.forms.Forms;
import dev.dewar.i18n.I18n;
import dev.dewar.jobs.Job;
import dev.dewar.jobs.Jobs;
import dev.dewar.mail.MailMessage;
import dev.dewar.mail.Mailer;
import dev.dewar.pages.FlatPages;
import dev.dewar.toolkit.http.Folder;
import dev.dewar.toolkit.security.Secrets;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;

/**
 * An app with a database, migrations, jobs, mail, validation, streams, sockets, and a page in two
 * languages.
 */
public final class Notebook implements AppFactory {
  record Draft(@JsonProperty("the_text") @Size(max = 20) String text) {}

  @Override
  public Dewar createApp() {
    var app = new Dewar(Notebook.class);
    app.config()
        .put("SECRET_KEY", Secrets.stored(app.instancePath().resolve("secret-key")))
        .put("CSRF_ENABLED", false)
        .put("HEALTH_PATH", "/health")
        .put("JOBS_POLL_INTERVAL", "100ms");
    app.install(new Database(Note.class));
    app.install(new Forms());
    app.install(new Mailer());
    app.install(new I18n().languageInUrls());
    app.install(new FlatPages().urlPrefix("/help"));
    app.install(new Assets());
    app.install(new Bootstrap());
    app.views(new Notes(app.install(new Jobs()).define("store", Draft.class, Notebook::store)));
    app.views(new Streams());
    String deployment = Secrets.generate();
    app.get("/deployment", request -> deployment);
    app.get("/instance", request -> app.instancePath().toString());
    app.get(
        "/files",
        request ->
            Map.of(
                "own", Folder.of(Notebook.class, "db/migration").list(),
                "library", Folder.of(Jobs.class, "dev/dewar/jobs/migration").list()));
    app.route(
            "/echo/<path:rest>",
            request ->
                request.viewArg("rest")
                    + " "
                    + request.args().get("q")
                    + " "
                    + request.scheme()
                    + " "
                    + request.data().length)
        .methods("GET", "POST");
    return app;
  }

  private static void store(Draft draft) {
    Mailer.send(new MailMessage(draft.text).to("notes@example.com").text(draft.text));
    var note = new Note();
    note.text = draft.text;
    db().transaction(() -> db().session().persist(note));
  }

  record Notes(Job<Draft> store) {
    @Post("/notes")
    @Transactional
    Draft add(@Body Draft draft) {
      store.enqueue(draft);
      return draft;
    }

    @Get("/notes")
    List<String> list() {
      return db().session().createQuery("select text from Note order by id", String.class).list();
    }
  }
}
