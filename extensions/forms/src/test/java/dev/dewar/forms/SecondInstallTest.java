package dev.dewar.forms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dewar.Dewar;
import dev.dewar.testing.TestClient;
import java.time.MonthDay;
import java.time.Period;
import org.junit.jupiter.api.Test;

/** An app that installs Forms after another extension has done so. */
class SecondInstallTest {
  record Holiday(MonthDay day, Period length) {}

  @Test
  void itsFieldTypesCountWheneverTheyAreAdded() {
    try (var app = new Dewar(SecondInstallTest.class)) {
      app.config().put("TESTING", true).put("CSRF_ENABLED", false);
      app.install(new Forms());
      app.install(
              new Forms()
                  .fieldType(
                      MonthDay.class,
                      "text",
                      text -> MonthDay.parse("--" + text),
                      MonthDay::toString))
          .fieldType(
              Period.class,
              "number",
              text -> Period.ofDays(Integer.parseInt(text)),
              Period::toString);
      app.post(
          "/", request -> Forms.form(Holiday.class).validateOnSubmit().orElseThrow().toString());

      assertThat(
              new TestClient(app)
                  .post("/", request -> request.form("day", "12-24").form("length", "3"))
                  .text())
          .isEqualTo("Holiday[day=--12-24, length=P3D]");
    }
  }
}
