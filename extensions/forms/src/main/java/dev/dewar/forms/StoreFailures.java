package dev.dewar.forms;

import static dev.dewar.Web.currentApp;
import static dev.dewar.database.Database.db;
import static dev.dewar.forms.internal.validation.Messages.gettext;

import dev.dewar.database.Duplicate;
import dev.dewar.forms.InvalidBody.FieldError;
import dev.dewar.forms.internal.validation.Messages;
import jakarta.persistence.EntityExistsException;
import jakarta.persistence.OptimisticLockException;
import jakarta.validation.ConstraintViolationException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.PropertyValueException;
import org.hibernate.StaleStateException;
import org.hibernate.exception.LockAcquisitionException;
import org.hibernate.id.IdentifierGenerationException;
import org.jspecify.annotations.Nullable;

/** Tells the refusals of Hibernate and of the database in words for the user. */
final class StoreFailures {
  private static final int MAX_CAUSES = 20;
  private static final int MYSQL_CHECK = 3819;

  private StoreFailures() {}

  static <T> T inTransaction(Supplier<T> work) {
    try {
      if (db().session().getTransaction().isActive()) {
        return db().transaction(work::get);
      }
      var result = new ArrayList<T>();
      db().unlessDuplicate(
              (field, message) -> {
                throw RefusedChange.conflict(field, taken(), null);
              },
              () -> result.add(work.get()));
      return result.get(0);
    } catch (RefusedChange refusal) {
      throw refusal;
    } catch (RuntimeException failure) {
      throw Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
          .limit(MAX_CAUSES)
          .<@Nullable RuntimeException>map(cause -> explain(cause, failure))
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(failure);
    }
  }

  static String taken() {
    return gettext("This is already taken.");
  }

  private static @Nullable RefusedChange explain(Throwable cause, RuntimeException failure) {
    if (cause instanceof Duplicate || cause instanceof EntityExistsException) {
      return RefusedChange.conflict("", taken(), failure);
    }
    if (cause instanceof OptimisticLockException
        || cause instanceof StaleStateException
        || cause instanceof LockAcquisitionException) {
      return RefusedChange.conflict(
          "", gettext("Someone else is changing this too. Try again."), failure);
    }
    if (cause instanceof PropertyValueException missing) {
      return invalid(missing.getPropertyName(), gettext("This field is required."), failure);
    }
    if (cause instanceof org.hibernate.exception.ConstraintViolationException sql
        && sql.getKind()
            == org.hibernate.exception.ConstraintViolationException.ConstraintKind.NOT_NULL
        && sql.getConstraintName() != null) {
      return invalid(
          "", sql.getConstraintName() + ": " + gettext("This field is required."), failure);
    }
    if (cause instanceof IdentifierGenerationException
        && String.valueOf(cause.getMessage()).contains("assign")) {
      return invalid("", gettext("The id is missing."), failure);
    }
    if (cause instanceof ConstraintViolationException broken) {
      return new RefusedChange(
          422,
          InvalidBody.inOrder(
              broken.getConstraintViolations().stream()
                  .map(it -> new FieldError(it.getPropertyPath().toString(), Messages.of(it)))
                  .toList()),
          failure);
    }
    return cause instanceof SQLException refusal ? explainSql(refusal, failure) : null;
  }

  private static @Nullable RefusedChange explainSql(
      SQLException refusal, RuntimeException failure) {
    String state = String.valueOf(refusal.getSQLState());
    String message = String.valueOf(refusal.getMessage()).toLowerCase(Locale.ROOT);
    boolean ofAConstraint =
        state.startsWith("23")
            || message.startsWith("[sqlite_constraint")
            || refusal.getErrorCode() == MYSQL_CHECK;
    if (!ofAConstraint) {
      return state.startsWith("22") ? unforeseen(failure) : null;
    }
    if (state.equals("23503") || state.equals("23506") || message.contains("foreign key")) {
      return RefusedChange.conflict(
          "",
          gettext("A row that this refers to is gone, or another row still refers to this."),
          failure);
    }
    if (state.equals("23505")
        || message.contains("unique")
        || message.contains("duplicate entry")) {
      return RefusedChange.conflict("", taken(), failure);
    }
    return unforeseen(failure);
  }

  private static RefusedChange unforeseen(RuntimeException failure) {
    currentApp()
        .logger()
        .warn(
            "The database refused a value that the entity allows. 'db check' shows whether a"
                + " migration is missing");
    return invalid("", gettext("The database refuses one of the values."), failure);
  }

  private static RefusedChange invalid(String field, String message, RuntimeException failure) {
    return new RefusedChange(422, List.of(new FieldError(field, message)), failure);
  }
}
