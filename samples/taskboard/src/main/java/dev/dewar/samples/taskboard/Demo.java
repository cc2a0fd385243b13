package dev.dewar.samples.taskboard;

import static dev.dewar.Web.abort;
import static dev.dewar.Web.redirect;
import static dev.dewar.Web.request;
import static dev.dewar.Web.urlFor;

import dev.dewar.Activity;
import dev.dewar.Blueprint;
import dev.dewar.Dewar;
import dev.dewar.Extension;
import dev.dewar.Get;
import dev.dewar.Post;
import dev.dewar.Template;
import dev.dewar.auth.Auth;
import dev.dewar.toolkit.http.NotFound;
import dev.dewar.toolkit.http.Request;
import dev.dewar.toolkit.http.Response;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;

/**
 * Demo data, a way in with no password, and the mail that would have been sent. All for this
 * machine alone.
 */
final class Demo implements Extension {
  private static final String EMAIL = "demo@example.com";
  private static final int MAILS_KEPT = 30;

  record Sent(String to, String subject, String text) {}

  @Template("demo/mail.html")
  record MailPage(List<Sent> mails) {}

  private final Deque<Sent> sent = new ConcurrentLinkedDeque<>();

  @Override
  public void initApp(Dewar app) {
    app.onStart(
        () -> {
          if (User.isNobodyThere()) {
            Seed.addDemo(EMAIL, "demo password");
          }
        });
    app.beforeRequest(
        request -> {
          if (!isOn()
              && Auth.optionalUser(User.class)
                  .filter(user -> user.email.equals(EMAIL))
                  .isPresent()) {
            Auth.logoutUser();
            throw abort(403, "The demo account works only on the machine that runs the demo.");
          }
          return null;
        });
    app.signals().activityStarted().connect(this::keepMail);
    var demo = new Blueprint("demo", App.class).urlPrefix("/demo");
    demo.beforeRequest(request -> isOn() ? null : new NotFound().toResponse(request));
    demo.views(this);
    app.registerBlueprint(demo);
    app.templateGlobal(
        "demo_url", arguments -> isOn() ? urlFor("demo." + arguments.get(0, "page")) : null);
  }

  /** Mail holds links that log in, so a proxy, and a page of another site, must not reach it. */
  private static boolean isOn() {
    Request request = request();
    return request.remoteAddr().matches("127\\..*|::1|0:0:0:0:0:0:0:1")
        && request.host().matches("(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?")
        && Stream.of("Forwarded", "X-Forwarded-For", "X-Real-IP")
            .noneMatch(request.headers()::containsKey);
  }

  private void keepMail(Activity activity) {
    if (activity.kind().equals("mail")) {
      Map<String, Object> mail = activity.details();
      sent.addFirst(
          new Sent(
              String.valueOf(mail.get("to")).replaceAll("^\\[|]$", ""),
              String.valueOf(mail.get("subject")),
              String.valueOf(mail.get("text"))));
      if (sent.size() > MAILS_KEPT) {
        sent.pollLast();
      }
    }
  }

  @Get("/mail")
  MailPage mail() {
    return new MailPage(List.copyOf(sent));
  }

  @Post("/enter")
  Response enter() {
    Auth.loginUser(Optional.ofNullable(User.withEmail(EMAIL)).orElseThrow(NotFound::new));
    return redirect(
        Member.mine().stream()
            .findFirst()
            .map(me -> urlFor("tasks.index", "team", me.team.id))
            .orElse(urlFor("teams.index")));
  }
}
