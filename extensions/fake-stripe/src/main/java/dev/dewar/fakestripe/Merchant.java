package dev.dewar.fakestripe;

import static dev.dewar.fakestripe.Records.now;

import dev.dewar.toolkit.security.Secrets;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What can happen in one account at Stripe, and the events of it. Call its methods inside {@link
 * #change}.
 */
final class Merchant {
  private static final String API_VERSION = "2025-12-15.clover";
  private static final String SUBSCRIPTION = "subscription";

  final Records records;
  private final Deliveries deliveries;
  private final List<String> events = new ArrayList<>();

  Merchant(Records records, Deliveries deliveries) {
    this.records = records;
    this.deliveries = deliveries;
  }

  /** The events leave after the lock is given back, since their receiver asks the API. */
  ObjectNode change(Supplier<ObjectNode> work) {
    ObjectNode result;
    List<String> due;
    synchronized (this) {
      events.clear();
      result = work.get().deepCopy();
      due = List.copyOf(events);
      records.save();
    }
    due.forEach(deliveries::send);
    return result;
  }

  synchronized <T> T read(Supplier<T> work) {
    return work.get();
  }

  private ObjectNode announce(String type, ObjectNode subject) {
    ObjectNode event =
        Records.blank("event", "evt_" + Secrets.generate().substring(0, 24))
            .put("type", type)
            .put("api_version", API_VERSION);
    event.putObject("data").set("object", subject);
    events.add(event.toPrettyString());
    return subject;
  }

  ObjectNode addPrice(String product, String name, long amount, String currency, String interval) {
    (records.has(product) ? records.get("product", product) : records.add("product", product))
        .put("name", name)
        .put("active", true);
    ObjectNode price =
        records
            .add(
                "price",
                String.join("_", "price", product, Long.toString(amount), currency, interval))
            .put("product", product)
            .put("active", true)
            .put("type", "recurring")
            .put("billing_scheme", "per_unit")
            .put("currency", currency)
            .put("unit_amount", amount);
    price
        .putObject("recurring")
        .put("interval", interval)
        .put("interval_count", 1)
        .put("usage_type", "licensed");
    return price;
  }

  ObjectNode customer(String id) {
    ObjectNode customer = records.get("customer", id);
    if (customer.has("deleted")) {
      throw new Refusal(400, "resource_missing", "No such customer: '" + id + "'");
    }
    return customer;
  }

  ObjectNode deleteCustomer(String id) {
    ObjectNode customer = customer(id);
    running(id).forEach(subscription -> end(subscription.path("id").asString()));
    announce("customer.deleted", customer);
    return customer.retain("id", "object").put("deleted", true);
  }

  List<ObjectNode> running(String customer) {
    return records.where(SUBSCRIPTION, "customer", customer).stream()
        .filter(each -> !each.hasNonNull("ended_at"))
        .toList();
  }

  ObjectNode openCheckout(String id) {
    ObjectNode session = records.get("checkout.session", id);
    if (!session.path("status").asString().equals("open")) {
      throw new Refusal(
          "This Checkout Session is " + session.path("status").asString() + ", and not open.");
    }
    return session;
  }

  ObjectNode expire(String id) {
    return announce(
        "checkout.session.expired", openCheckout(id).put("status", "expired").putNull("url"));
  }

  /** Returns the new subscription. With no trial it is incomplete at first, as at Stripe. */
  ObjectNode pay(String checkout) {
    ObjectNode session = openCheckout(checkout);
    JsonNode terms = records.get("terms", "terms_" + checkout);
    String customer = customer(session.path("customer").asString()).path("id").asString();
    String id = records.newId("sub");
    ObjectNode subscription =
        records
            .add(SUBSCRIPTION, id)
            .put("customer", customer)
            .put("cancel_at_period_end", false)
            .putNull("cancel_at")
            .putNull("ended_at");
    ObjectNode item =
        Records.node()
            .put("id", records.newId("si"))
            .put("object", "subscription_item")
            .put(SUBSCRIPTION, id)
            .put("quantity", terms.path("quantity").asLong());
    item.set("price", records.get("price", terms.path("price").asString()).deepCopy());
    subscription
        .putObject("items")
        .put("object", "list")
        .put("has_more", false)
        .put("url", "/v1/subscription_items?subscription=" + id)
        .putArray("data")
        .add(item);
    startPeriod(item);
    long trial = Duration.ofDays(terms.path("trial").asLong()).toSeconds();
    if (trial > 0) {
      item.put("current_period_end", now() + trial);
      announce(
          "customer.subscription.created",
          subscription
              .put("status", "trialing")
              .put("trial_start", now())
              .put("trial_end", now() + trial));
    } else {
      announce("customer.subscription.created", subscription.put("status", "incomplete"));
      charge(subscription, "active");
    }
    announce(
        "checkout.session.completed",
        session.put("status", "complete").put(SUBSCRIPTION, id).putNull("url"));
    return subscription;
  }

  static ObjectNode itemOf(JsonNode subscription) {
    return (ObjectNode) subscription.at("/items/data/0");
  }

  private static void startPeriod(ObjectNode item) {
    ChronoUnit unit =
        ChronoUnit.valueOf(
            item.at("/price/recurring/interval").asString().toUpperCase(Locale.ROOT) + "S");
    item.put("current_period_start", now())
        .put(
            "current_period_end", OffsetDateTime.now(ZoneOffset.UTC).plus(1, unit).toEpochSecond());
  }

  /** The status says how the payment goes. */
  ObjectNode charge(ObjectNode subscription, String status) {
    boolean isPaid = status.equals("active");
    announce(
        isPaid ? "invoice.paid" : "invoice.payment_failed",
        Records.blank("invoice", records.newId("in"))
            .put("customer", subscription.path("customer").asString())
            .put("status", isPaid ? "paid" : "open"));
    return updated(subscription.put("status", status));
  }

  ObjectNode updated(ObjectNode subscription) {
    return announce("customer.subscription.updated", subscription);
  }

  ObjectNode subscription(String id) {
    ObjectNode subscription = records.get(SUBSCRIPTION, id);
    if (subscription.hasNonNull("ended_at")) {
      throw new Refusal("A canceled subscription cannot be changed.");
    }
    return subscription;
  }

  ObjectNode endPeriod(String id, String status) {
    ObjectNode subscription = subscription(id);
    if (subscription.hasNonNull("cancel_at")) {
      return end(id);
    }
    if (subscription.path("status").asString().equals("trialing")) {
      subscription.put("trial_end", now());
    }
    startPeriod(itemOf(subscription));
    return charge(subscription, status);
  }

  static ObjectNode cancelAtPeriodEnd(ObjectNode subscription) {
    return subscription
        .put("cancel_at", itemOf(subscription).path("current_period_end").asLong())
        .put("canceled_at", now());
  }

  static ObjectNode resume(ObjectNode subscription) {
    return subscription
        .put("cancel_at_period_end", false)
        .putNull("cancel_at")
        .putNull("canceled_at");
  }

  /** A schedule changes nothing here, but stands in the way of a cancellation, as at Stripe. */
  ObjectNode schedule(String id) {
    String schedule = records.newId("sub_sched");
    updated(subscription(id).put("schedule", schedule));
    return records
        .add("subscription_schedule", schedule)
        .put(SUBSCRIPTION, id)
        .put("status", "active");
  }

  ObjectNode release(String id) {
    ObjectNode schedule = records.get("subscription_schedule", id);
    updated(subscription(schedule.path(SUBSCRIPTION).asString()).putNull("schedule"));
    return schedule.put("status", "released");
  }

  ObjectNode end(String id) {
    return announce(
        "customer.subscription.deleted",
        subscription(id)
            .put("status", "canceled")
            .put("ended_at", now())
            .put("canceled_at", now()));
  }
}
