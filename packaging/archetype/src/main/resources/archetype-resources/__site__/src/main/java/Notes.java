package ${package};

import static dev.dewar.Web.flash;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.urlFor;
import static dev.dewar.auth.Auth.currentUser;
import static dev.dewar.database.Database.db;
import static dev.dewar.i18n.I18n.gettext;

import dev.dewar.Blueprint;
import dev.dewar.Get;
import dev.dewar.Route;
import dev.dewar.Template;
import dev.dewar.accounts.User;
import dev.dewar.auth.Auth;
import dev.dewar.auth.LoginRequired;
import dev.dewar.database.Page;
import dev.dewar.database.Transactional;
import dev.dewar.forms.Forms;
import dev.dewar.forms.HtmlForm;
import dev.dewar.forms.Input;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

/** The site's pages. Their endpoints start with "notes.". */
final class Notes {
  /** Its components are the fields of the form. */
  record NewNote(@NotBlank @Size(max = 200) @Input(label = "A new note") String text) {}

  @Template("welcome.html")
  record WelcomePage() {}

  /** Its components are the variables of the template, and "check" knows their types. */
  @Template("notes.html")
  record NotesPage(Page<Note> notes, HtmlForm<NewNote> form) {}

  static Blueprint blueprint() {
    var notes = new Blueprint("notes", Notes.class);
    notes.views(new Notes());
    return notes;
  }

  @Get("/")
  Object home() {
    return Auth.currentUser() == null ? new WelcomePage() : redirect(urlFor(".mine"));
  }

  @Route(value = "/notes", methods = {"GET", "POST"})
  @LoginRequired
  @Transactional
  Object mine() {
    User me = currentUser(User.class);
    var form = Forms.form(NewNote.class);
    NewNote given = form.validateOnSubmit().orElse(null);
    if (given != null) {
      var note = new Note();
      note.text = given.text();
      note.author = me;
      db().session().persist(note);
      flash(gettext("The note is saved."));
      return redirect(urlFor(".mine"));
    }
    var query = db().session().createQuery("from Note where author = :me order by id desc", Note.class);
    return new NotesPage(db().paginate(query.setParameter("me", me)), form);
  }
}
