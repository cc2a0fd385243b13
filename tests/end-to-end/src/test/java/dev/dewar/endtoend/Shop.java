package dev.dewar.endtoend;

import static dev.dewar.Web.session;
import static dev.dewar.database.Database.db;

import dev.dewar.Dewar;
import dev.dewar.database.Database;
import dev.dewar.jobs.Job;
import dev.dewar.jobs.Jobs;
import dev.dewar.mail.MailMessage;
import dev.dewar.mail.Mailer;
import dev.dewar.redis.RedisSessions;
import java.time.Duration;

/** An app whose one view needs PostgreSQL and Redis, and queues a job that needs SMTP. */
public final class Shop {
  record Receipt(String order) {}

  private Shop() {}

  public static void main(String[] args) {
    var app = new Dewar(Shop.class);
    app.config()
        .put("HEALTH_PATH", "/health")
        .put("DATABASE_AUTO_UPGRADE", true)
        .put("MAIL_SERVER", "127.0.0.1")
        .put("MAIL_TLS", "off")
        .put("MAIL_DEFAULT_SENDER", "shop@example.com");
    app.onClose(() -> System.out.println("The shop is closed."));
    Database database = app.install(new Database());
    app.install(new RedisSessions());
    app.install(new Mailer());
    app.healthCheck("mail", Mailer::ping);
    Job<Receipt> receipt =
        app.install(new Jobs())
            .define(
                "receipt",
                Receipt.class,
                payload ->
                    Mailer.send(new MailMessage(payload.order).to("a@example.com").text("Thanks")))
            .retries(20, Duration.ofMillis(200));
    app.post(
            "/orders",
            request -> {
              String order = request.text();
              Object before = session().put("last", order);
              db().session()
                  .createNativeMutationQuery("insert into shop.orders values (:id)")
                  .setParameter("id", order)
                  .executeUpdate();
              receipt.enqueue(new Receipt(order));
              return String.valueOf(before);
            })
        .decorate(database.transactional());
    app.run(args);
  }
}
