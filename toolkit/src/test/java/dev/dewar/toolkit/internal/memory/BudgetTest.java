package dev.dewar.toolkit.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class BudgetTest {
  private static final int KIB = 1024;

  private final Budget budget = new Budget(100 * KIB);

  @Test
  void workThatNeedsMoreThanAllRunsAlone() {
    assertThat(budget.tryTake(5000 * KIB)).isTrue();
    assertThat(budget.tryTake(1)).isFalse();

    budget.give(5000 * KIB);

    assertThat(List.of(budget.tryTake(100 * KIB), budget.tryTake(1))).containsExactly(true, false);
  }

  @Test
  void aWaiterGetsWhatIsGivenBack() {
    budget.tryTake(80 * KIB);
    var waiter = CompletableFuture.supplyAsync(() -> budget.take(60 * KIB, Duration.ofHours(1)));

    budget.give(80 * KIB);

    assertThat(waiter.join()).isTrue();
  }

  @Test
  void aWaiterThatGivesUpHasTakenNothing() {
    budget.tryTake(80 * KIB);

    assertThat(budget.take(60 * KIB, Duration.ofMillis(1))).isFalse();
    assertThat(budget.tryTake(20 * KIB)).isTrue();
  }
}
