package dev.dewar.billing;

import static dev.dewar.billing.StripeCalls.call;
import static dev.dewar.database.Database.db;

import com.stripe.model.checkout.Session;
import com.stripe.param.CustomerCreateParams;
import com.stripe.param.CustomerUpdateParams;
import com.stripe.param.checkout.SessionCreateParams;
import com.stripe.param.checkout.SessionListParams;
import jakarta.persistence.PersistenceException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Opens Stripe's Checkout for one payer, so that two tabs or a double click cannot buy twice. */
record Checkout(Billing billing, Payer payer) {
  private static final String PRICE = "dewar_price";

  /**
   * Returns the address to pay at; nothing if the payer has a subscription, or another tab has won.
   */
  Optional<String> open(Price price, String returnUrl) {
    Sync.payer(payer.id());
    if (isSubscribed()) {
      return Optional.empty();
    }
    String customer = customer();
    SessionCreateParams wanted = sessionFor(customer, price, returnUrl);
    call("open checkout", client -> client.v1().checkout().sessions().create(wanted));
    List<Session> open = openSessions(customer);
    open.stream().skip(1).forEach(Checkout::close);
    // One of the others may have been paid just before it was closed.
    Sync.payer(payer.id());
    if (isSubscribed()) {
      closeAll(customer);
      return Optional.empty();
    }
    // The one that is left may be another tab's, for another price.
    return open.stream()
        .findFirst()
        .filter(left -> price.id().equals(left.getMetadata().get(PRICE)))
        .map(Session::getUrl);
  }

  private boolean isSubscribed() {
    return Ledger.all(payer.id()).stream().anyMatch(each -> !each.hasEnded());
  }

  static boolean mayHaveTrial(String payer) {
    return Ledger.all(payer).stream()
        .allMatch(each -> each.status() == Subscription.Status.INCOMPLETE_EXPIRED);
  }

  private SessionCreateParams sessionFor(String customer, Price price, String returnUrl) {
    var terms = SessionCreateParams.SubscriptionData.builder();
    if (price.trialDays() > 0 && mayHaveTrial(payer.id())) {
      terms.setTrialPeriodDays((long) price.trialDays());
    }
    var session =
        SessionCreateParams.builder()
            .setMode(SessionCreateParams.Mode.SUBSCRIPTION)
            .setCustomer(customer)
            .putMetadata(PRICE, price.id())
            .addLineItem(
                SessionCreateParams.LineItem.builder()
                    .setPrice(price.id())
                    .setQuantity(price.perSeat() ? payer.seats() : 1L)
                    .build())
            .setSubscriptionData(terms.build())
            .setSuccessUrl(returnUrl)
            .setCancelUrl(returnUrl);
    billing.checkoutOptions.forEach(option -> option.accept(payer, session));
    return session.build();
  }

  /** The newest comes first. A session for a single payment is the app's own, and is left alone. */
  private static List<Session> openSessions(String customer) {
    var wanted =
        SessionListParams.builder()
            .setCustomer(customer)
            .setStatus(SessionListParams.Status.OPEN)
            .setLimit(100L)
            .build();
    return call("list checkouts", client -> client.v1().checkout().sessions().list(wanted))
        .getData()
        .stream()
        .filter(session -> "subscription".equals(session.getMode()))
        .toList();
  }

  static void closeAll(String customer) {
    openSessions(customer).forEach(Checkout::close);
  }

  private static void close(Session session) {
    try {
      call("close checkout", client -> client.v1().checkout().sessions().expire(session.getId()));
    } catch (IllegalStateException refused) {
      // It is no fault if it has been paid or closed meanwhile.
      if (openSessions(session.getCustomer()).stream()
          .anyMatch(open -> open.getId().equals(session.getId()))) {
        throw refused;
      }
    }
  }

  /** A customer can be deleted in Stripe's dashboard. */
  static boolean exists(String customer) {
    return !Boolean.TRUE.equals(
        call("read customer", client -> client.v1().customers().retrieve(customer)).getDeleted());
  }

  /** Returns the payer's customer, with the payer's present name and address. */
  private String customer() {
    Ledger.Customer known = Ledger.customerOf(payer.id()).orElse(null);
    if (known != null && exists(known.id())) {
      var details =
          CustomerUpdateParams.builder().setName(payer.name()).setEmail(payer.email()).build();
      return call("update customer", client -> client.v1().customers().update(known.id(), details))
          .getId();
    }
    var details =
        CustomerCreateParams.builder()
            .setName(payer.name())
            .setEmail(payer.email())
            .putMetadata("payer", payer.id())
            .build();
    return keep(
        known, call("add customer", client -> client.v1().customers().create(details)).getId());
  }

  /**
   * Of two requests that have each made a customer, the one that stores it second deletes its own.
   */
  private String keep(Ledger.@Nullable Customer deleted, String made) {
    try {
      db().transaction(
              () -> {
                if (deleted == null) {
                  Ledger.addCustomer(payer.id(), made);
                } else {
                  Ledger.replaceCustomer(deleted, made);
                }
              });
    } catch (PersistenceException e) {
      if (Ledger.customerOf(payer.id()).isEmpty()) {
        throw e;
      }
    }
    String kept = Ledger.customerOf(payer.id()).orElseThrow().id();
    if (!kept.equals(made)) {
      call("delete customer", client -> client.v1().customers().delete(made));
    }
    return kept;
  }
}
