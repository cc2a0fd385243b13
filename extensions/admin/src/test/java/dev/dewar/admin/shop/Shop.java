package dev.dewar.admin.shop;

import static dev.dewar.Web.redirect;
import static dev.dewar.Web.renderTemplateString;
import static dev.dewar.Web.urlFor;
import static dev.dewar.database.Database.db;

import dev.dewar.Dewar;
import dev.dewar.admin.Admin;
import dev.dewar.admin.Right;
import dev.dewar.auth.Auth;
import dev.dewar.database.Database;
import dev.dewar.forms.Forms;
import dev.dewar.forms.RefusedChange;
import dev.dewar.forms.Scopes;
import dev.dewar.jobs.Job;
import dev.dewar.jobs.Jobs;
import dev.dewar.rest.Rest;
import dev.dewar.rest.RestResource;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A chain of stores with awkward entities, and its admin. All that belongs to the northern store
 * has "north" in it, and every secret "SECRET".
 */
public final class Shop {
  public record Invoice(String customer) {}

  private static final Class<?>[] ENTITIES = {
    Store.class,
    Staff.class,
    Customer.class,
    Loyalty.class,
    Product.class,
    Book.class,
    Gadget.class,
    Tag.class,
    Purchase.class,
    Line.class,
    Stock.class,
    Category.class,
    Hint.class
  };

  public final Scopes scopes =
      new Scopes()
          .equal(Store.class, "code", () -> store().getCode())
          .equal(Staff.class, "store", Shop::store)
          .equal(Customer.class, "store", Shop::store)
          .equal(Product.class, "store", Shop::store)
          .equal(Purchase.class, "customer.store", Shop::store)
          .equal(Line.class, "purchase.customer.store", Shop::store)
          .where(Stock.class, "e.product.store = ?1", Shop::store)
          .shared(Tag.class, Category.class, Hint.class)
          .unless(() -> store() == null);

  public final Job<Invoice> invoices;
  public volatile boolean isPrinterOff = true;

  public Shop(Dewar app, Path files) {
    app.install(
        new Database(ENTITIES)
            .hibernate("hibernate.generate_statistics", "true")
            .hibernate("hibernate.session.events.log", "false"));
    app.install(new Auth(name -> db().session().find(Staff.class, name)));
    invoices =
        app.install(new Jobs())
            .define(
                "print-invoice",
                Invoice.class,
                invoice -> {
                  if (isPrinterOff) {
                    throw new IllegalStateException(
                        "The printer of " + invoice.customer + " is off.");
                  }
                })
            .retries(0, Duration.ofSeconds(1));
    app.get("/token", request -> Forms.csrfToken());
    app.get(
        "/become/<name>",
        request -> {
          Auth.loginUser(db().getOr404(Staff.class, request.viewArg("name")));
          return redirect(urlFor("admin.index"));
        });

    var admin = app.install(new Admin(Auth.rolesRequired("staff"))).scopes(scopes);
    admin
        .add(Customer.class)
        .inline("loyalty")
        .allow(Right.VIEW, () -> !has("temp"))
        .allow(Right.EXPORT, () -> !has("clerk"));
    admin
        .add(Product.class)
        .list("name", "sku", "price", "active", "tags")
        .filter("active", "tags", "price", "released")
        .order("name")
        .beforeSave(
            product -> {
              if (product.getPrice().signum() < 0) {
                throw new RefusedChange("price", "Nobody is paid to buy.");
              }
            });
    admin
        .add(Purchase.class)
        .list("id", "customer", "customer.email", "status", "placedAt")
        .search("id", "customer.name")
        .inline("lines")
        .chart("placedAt")
        .column("Late", purchase -> purchase.getStatus() == Purchase.Status.OPEN)
        .action("Ship", purchases -> purchases.forEach(Purchase::ship))
        .allowRow(Right.EDIT, purchase -> purchase.getStatus() != Purchase.Status.ARCHIVED)
        .allowRow(Right.CREATE, purchase -> purchase.getStatus() != Purchase.Status.ARCHIVED)
        .allowRow(Right.DELETE, purchase -> purchase.getStatus() == Purchase.Status.OPEN);
    admin.add(Line.class).choices("product", "e.active").allow(Right.DELETE, () -> !has("clerk"));
    admin.add(Stock.class).label("Stock", "Stock");
    admin.add(Tag.class);
    admin.add(Category.class).inline("hints");
    admin.add(Store.class);
    admin
        .add(Staff.class)
        .label("Member of staff", "Staff")
        .edit("username", "store", "roles", "apiToken");
    admin.files("Files", () -> files.resolve(store() == null ? "all" : store().getCode()));
    admin.page(
        "Sales report",
        request ->
            renderTemplateString(
                """
                {% extends 'dewar/admin/base.html' %}
                {% block title %}Sales report{% endblock %}
                {% block content %}<p class="card">All is well.</p>{% endblock %}
                """,
                Map.of()));
    admin.allow("Sales report", () -> !has("clerk"));
    admin.card("Days to the sale", () -> 12);
    addApi(app.install(new Rest(Auth.rolesRequired("staff"))).scopes(scopes));
  }

  private static void addApi(Rest rest) {
    serve(rest.add(Customer.class), "name", "email", "referredBy", "store");
    serve(rest.add(Product.class).writable("type", "sku"), "name", "price", "tags", "store");
    serve(rest.add(Purchase.class).readable("lines", "customer.name"), "customer", "status")
        .sortable("customer.name");
    serve(
        rest.add(Line.class).allowDelete(line -> !has("clerk")), "purchase", "product", "quantity");
    serve(rest.add(Stock.class), "product", "zone", "shelf", "amount");
    serve(rest.add(Tag.class).readable("products").filter("products"), "name");
    serve(rest.add(Store.class), "code", "name");
    serve(rest.add(Staff.class), "username", "store");
  }

  private static <E> RestResource<E> serve(RestResource<E> resource, String... fields) {
    return resource.readable(fields).writable(fields).filter(fields).deletable();
  }

  private static Store store() {
    return Auth.currentUser(Staff.class).getStore();
  }

  private static boolean has(String role) {
    return Auth.currentUser(Staff.class).roles().contains(role);
  }

  /** Stores the same rows in the place of whatever is there. It needs an app context. */
  public static void fill() {
    db().transaction(
            () -> {
              Stream.of(
                      "update Customer set referredBy = null", "update Category set parent = null")
                  .forEach(update -> db().session().createMutationQuery(update).executeUpdate());
              for (Class<?> type :
                  List.of(
                      Line.class,
                      Purchase.class,
                      Stock.class,
                      Product.class,
                      Loyalty.class,
                      Customer.class,
                      Staff.class,
                      Store.class,
                      Tag.class,
                      Hint.class,
                      Category.class)) {
                db().session()
                    .createMutationQuery("delete " + type.getSimpleName())
                    .executeUpdate();
              }
              db().session()
                  .createNativeMutationQuery("delete from dewar_admin_history")
                  .executeUpdate();
              var sale = persist(new Tag("Sale"));
              var gift = persist(new Tag("Gift"));
              persist(
                  new Category("tea", "Tea", persist(new Category("z/drinks", "Drinks", null))));
              persist(new Staff("root", null, "staff"));
              persist(new Staff("visitor", null));
              fillStore("north", sale, gift);
              Store south = fillStore("south", sale, gift);
              persist(new Staff("clerk", south, "staff", "clerk"));
              persist(new Staff("temp", south, "staff", "temp"));
            });
    db().session().clear();
  }

  private static Store fillStore(String side, Tag sale, Tag gift) {
    String name = Character.toUpperCase(side.charAt(0)) + side.substring(1);
    Store store = persist(new Store("eu/" + side, name));
    persist(new Staff(side, store, "staff"));
    var ada = persist(new Customer(store, "Ada " + name, "ada@" + side + ".test", null));
    var bo = persist(new Customer(store, "Bö <b>" + name + "</b>", "bo@" + side + ".test", ada));
    Product atlas =
        persist(new Book().with(store, side + "/1", "Atlas of the " + name, "12.500", sale, gift));
    Product kettle =
        persist(new Gadget().with(store, side + "?2,50%", "=Kettle " + name, "1.234", sale));
    persist(new Book().with(store, side + "-3", "Unsold " + name, "3"));
    persist(new Stock(atlas, side + ",1", 7));
    persist(new Purchase(ada, Instant.parse("2026-07-26T23:59:59.123456Z"), atlas, kettle));
    persist(new Purchase(bo, Instant.now().truncatedTo(ChronoUnit.MICROS), atlas));
    return store;
  }

  /** Adds customers to a store, each with a purchase. */
  public static void grow(String side, int customers) {
    db().transaction(
            () -> {
              Store store = db().session().find(Store.class, "eu/" + side);
              Product atlas = db().session().find(Product.class, side + "/1");
              Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
              for (int i = 1; i <= customers; i++) {
                var customer =
                    persist(
                        new Customer(
                            store, "Guest " + i + " " + store, i + "@" + side + ".test", null));
                persist(
                    new Purchase(
                        customer, now.minus(Duration.ofDays((long) i * i % 59 / 2)), atlas));
              }
            });
    db().session().clear();
  }

  private static <T> T persist(T entity) {
    db().session().persist(entity);
    return entity;
  }
}
