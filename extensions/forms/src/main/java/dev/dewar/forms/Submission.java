package dev.dewar.forms;

import static dev.dewar.Web.currentApp;

import dev.dewar.Web;
import dev.dewar.forms.internal.validation.Checker;
import dev.dewar.forms.internal.validation.Checkers;
import dev.dewar.toolkit.http.FileStorage;
import dev.dewar.toolkit.http.Request;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one form works with: the request, if that is the form's, and the app's rules. For one
 * thread.
 */
final class Submission {
  final Checker checker;
  final RecordTypes records;

  /** Null unless this form was sent. */
  final @Nullable Request request;

  private @Nullable NavigableSet<String> filledIn;

  Submission(String prefix) {
    records = currentApp().extension(Forms.class).records;
    checker = Checkers.of(currentApp()).forms();
    Request current = Web.request();
    request =
        Set.of("POST", "PUT", "PATCH", "DELETE").contains(current.method())
                && current.form().get("_form", "").equals(prefix)
            ? current
            : null;
  }

  /**
   * Returns the rest of each name that starts so, and under which something that is not blank was
   * sent.
   */
  Stream<String> filledInUnder(String start) {
    if (filledIn == null) {
      filledIn = new TreeSet<>();
      if (request != null) {
        for (String name : request.form()) {
          if (!name.endsWith(Original.SUFFIX)
              && !request.form().getList(name).stream().allMatch(Parsing::isBlank)) {
            filledIn.add(name);
          }
        }
        for (String name : request.files()) {
          if (!request.files().getList(name).stream().allMatch(FileStorage::isEmpty)) {
            filledIn.add(name);
          }
        }
      }
    }
    return filledIn.subSet(start, start + Character.MAX_VALUE).stream()
        .map(name -> name.substring(start.length()));
  }
}
