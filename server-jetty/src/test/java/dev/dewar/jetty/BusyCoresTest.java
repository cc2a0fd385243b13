package dev.dewar.jetty;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BusyCoresTest {
  private long now;
  private double load = 1;
  private final BusyCores cores = new BusyCores(() -> load, Runnable::run, () -> now);

  private boolean afterAWindowOf(int tasks) {
    for (int i = 1; i < tasks; i++) {
      cores.noteTask();
    }
    now += 100_000_000;
    cores.noteTask();
    return cores.areAll();
  }

  @ParameterizedTest
  @CsvSource({"1, 100, true", "0.8, 100, false", "-1, 100, false", "1, 5, false"})
  void theCoresAreBusyWhenTheyAreFullUnderACrowd(double used, int tasks, boolean busy) {
    load = used;
    assertThat(afterAWindowOf(tasks)).isEqualTo(busy);
  }

  @Test
  void requestsThatOnlyWaitGetTheirThreadsThoughAnotherProcessFillsTheCores() {
    assertThat(afterAWindowOf(100)).isTrue();
    cores.noteStall(60_000_000);
    assertThat(afterAWindowOf(100)).isFalse();
  }

  @Test
  void whereFewThreadsLeaveTheCoresIdleTheyAreSeldomTried() {
    int tries = 0;
    for (int window = 0; window < 6000; window++) {
      load = cores.areAll() ? 0.3 : 1;
      tries += afterAWindowOf(100) ? 1 : 0;
    }
    assertThat(tries).isBetween(10, 20);
  }

  @Test
  void aLullAfterALongCrowdDoesNotPutTheNextTryOff() {
    for (int crowd = 0; crowd < 20; crowd++) {
      load = 1;
      assertThat(afterAWindowOf(100)).isTrue();
      IntStream.range(0, 10).forEach(window -> afterAWindowOf(100));
      load = 0.2;
      assertThat(afterAWindowOf(100)).isFalse();
    }
  }

  @Test
  void theMachineTellsItsLoad() {
    assertThat(BusyCores.machineLoad()).isBetween(0.0, 1.0);
  }
}
