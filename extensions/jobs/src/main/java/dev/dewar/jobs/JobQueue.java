package dev.dewar.jobs;

import static dev.dewar.Web.g;
import static dev.dewar.database.Database.db;
import static java.util.Objects.requireNonNull;

import com.github.kagkarlsson.scheduler.ScheduledExecution;
import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.serializer.Serializer;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.dewar.Dewar;
import dev.dewar.Key;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * One app's queue, reached through the current context's connection and so inside its transaction.
 */
final class JobQueue {
  /**
   * A payload is already JSON. It is read inside the job, so that one that no longer fits is a
   * failure like any other.
   */
  static final Serializer AS_IT_IS =
      new Serializer() {
        @Override
        public byte @Nullable [] serialize(@Nullable Object data) {
          return (byte[]) data;
        }

        @Override
        public <T> @Nullable T deserialize(Class<T> type, byte @Nullable [] data) {
          return type.cast(data);
        }
      };

  private static final Key<Connection> BORROWED = Key.named("jobs_connection");
  private static final int MAX_RUNS = 10_000;

  private final Dewar app;
  private final Jobs definitions;
  private volatile @Nullable SchedulerClient client;

  JobQueue(Dewar app, Jobs definitions) {
    this.app = app;
    this.definitions = definitions;
  }

  void add(String name, String id, byte[] payload, Instant time) {
    with(queue -> queue.scheduleIfNotExists(new TaskInstance<>(name, id, payload), time));
  }

  private <T> T with(Function<SchedulerClient, T> action) {
    return db().jdbc(
            connection -> {
              g().put(BORROWED, connection);
              try {
                SchedulerClient known = client;
                if (known == null) {
                  List<Task<?>> tasks =
                      definitions.jobs.keySet().stream()
                          .<Task<?>>map(
                              name ->
                                  Tasks.oneTime(name, byte[].class)
                                      .execute((instance, context) -> {}))
                          .toList();
                  known =
                      SchedulerClient.Builder.create(borrowing(), tasks)
                          .serializer(AS_IT_IS)
                          .jdbcCustomization(Dialects.of(connection))
                          .build();
                  client = known;
                }
                return action.apply(known);
              } finally {
                g().remove(BORROWED);
              }
            });
  }

  /**
   * db-scheduler takes a pool, and closes what it gets. This one lends the context's connection,
   * which stays open.
   */
  private static DataSource borrowing() {
    Connection lent =
        proxy(
            Connection.class,
            (self, method, arguments) -> {
              try {
                return method.getName().equals("close")
                    ? null
                    : method.invoke(g().require(BORROWED), arguments);
              } catch (InvocationTargetException e) {
                throw requireNonNull(e.getCause());
              }
            });
    return proxy(
        DataSource.class,
        (self, method, arguments) ->
            method.getName().equals("getConnection") ? lent : method.invoke(BORROWED, arguments));
  }

  private static <T> T proxy(Class<T> type, InvocationHandler calls) {
    return type.cast(
        Proxy.newProxyInstance(JobQueue.class.getClassLoader(), new Class<?>[] {type}, calls));
  }

  int runAll() throws Exception {
    for (int ran = 0; ran < MAX_RUNS; ran++) {
      ScheduledExecution<Object> next =
          with(SchedulerClient::getScheduledExecutions).stream()
              .filter(job -> definitions.jobs.containsKey(job.getTaskInstance().getTaskName()))
              .min(Comparator.comparing(ScheduledExecution::getExecutionTime))
              .orElse(null);
      if (next == null) {
        return ran;
      }
      String name = next.getTaskInstance().getTaskName();
      with(
          queue -> {
            queue.cancel(next.getTaskInstance());
            return queue;
          });
      String id = next.getTaskInstance().getId();
      try {
        JobActivities.logging(
            name,
            id,
            () -> {
              requireNonNull(definitions.jobs.get(name)).run(app, id, (byte[]) next.getData());
              return next;
            });
      } catch (Throwable e) {
        FailedJobs.add(JobActivities.withoutCarried(id), name, (byte[]) next.getData(), e);
        throw e;
      }
    }
    throw new IllegalStateException(
        "The queue is not empty after " + MAX_RUNS + " jobs. Does a job queue itself?");
  }
}
