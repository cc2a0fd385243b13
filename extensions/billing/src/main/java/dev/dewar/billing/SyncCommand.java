package dev.dewar.billing;

import static dev.dewar.Web.currentApp;
import static dev.dewar.database.Database.db;

import dev.dewar.Command;
import dev.dewar.CommandException;
import dev.dewar.toolkit.http.ServiceUnavailable;
import java.util.ArrayList;
import picocli.CommandLine.Option;

/** Reads every payer again. One payer's failure does not keep the others from their turn. */
final class SyncCommand implements Command {
  @Option(
      names = "--forget-unknown",
      description =
          "Forgets the payers whom Stripe does not know, as after the move from a test key to a"
              + " live one.")
  boolean forgetsUnknown;

  @Override
  public void run() {
    int read = 0;
    int changed = 0;
    var failures = new ArrayList<String>();
    for (var page = Ledger.customersAfter("");
        !page.isEmpty();
        page = Ledger.customersAfter(page.get(page.size() - 1).payer())) {
      for (Ledger.Customer customer : page) {
        try {
          changed += sync(customer.payer()) ? 1 : 0;
          read++;
        } catch (ServiceUnavailable away) {
          throw new CommandException(
              "Stripe cannot be reached. " + read + " payers were read before that.");
        } catch (RuntimeException e) {
          currentApp().logger().error("The payer {} was not read", customer.payer(), e);
          failures.add(customer.payer());
        }
      }
    }
    System.out.println("Payers read: " + read + ". Changed: " + changed + ".");
    if (!failures.isEmpty()) {
      throw new CommandException(
          "Not read, for the reasons in the log: " + String.join(", ", failures));
    }
  }

  private boolean sync(String payer) {
    try {
      return Sync.payer(payer);
    } catch (IllegalStateException refused) {
      if (!forgetsUnknown || !StripeCalls.isMissing(refused.getCause())) {
        throw refused;
      }
      db().transaction(() -> Ledger.forget(payer));
      System.out.println("Forgot " + payer + ".");
      return true;
    }
  }
}
