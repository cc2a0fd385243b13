package dev.dewar.toolkit.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class UnsentTest {
  private static final int CAPACITY = 1_000_000;

  private final Unsent unsent = new Unsent(CAPACITY);
  private final List<String> dropped = new ArrayList<>();

  private Backlog client(String name) {
    return unsent.newBacklog(
        new Backlog.Reader() {
          @Override
          public void wake() {}

          @Override
          public void dropped() {
            dropped.add(name);
          }
        });
  }

  @Test
  void aBroadcastIsKeptOnceHoweverManyWaitForIt() {
    for (int i = 0; i < 1000; i++) {
      client("" + i).add("x".repeat(100_000));
    }

    assertThat(dropped).isEmpty();
    assertThat(unsent.used()).isBetween(200_000L, 220_000L);
  }

  @Test
  void theClientThatIsFurthestBehindIsDropped() {
    Backlog stalled = client("stalled");
    Backlog reading = client("reading");

    for (int i = 0; i < 200; i++) {
      String message = i + "x".repeat(10_000);
      reading.add(message);
      stalled.add(message);
      assertThat(reading.peek()).isEqualTo(message);
      reading.remove();
    }

    assertThat(dropped).containsExactly("stalled");
    assertThat(unsent.used()).isZero();
  }

  @Test
  void oneMessageMayBeLargerThanTheBudget() {
    Backlog only = client("only");

    only.add(new byte[2 * CAPACITY]);

    assertThat(only.peek()).isNotNull();
  }

  @Test
  void whateverClientsDoAllMemoryComesBack() {
    var random = new SplittableRandom(1);
    var clients = new ArrayList<>(Stream.generate(() -> client("")).limit(20).toList());

    for (int step = 0; step < 20_000; step++) {
      int index = random.nextInt(clients.size());
      Backlog one = clients.get(index);
      switch (random.nextInt(40)) {
        case 0 -> clients.set(index, client("")).discard();
        case 1 -> one.finish();
        case 2, 3 -> one.countCopy(random.nextInt(5000));
        case 4, 5, 6, 7, 8, 9 -> one.remove();
        case 10, 11, 12 -> one.add("x".repeat(1000 * random.nextInt(9)));
        default -> one.add(new byte[random.nextInt(20_000)]);
      }
    }
    clients.forEach(Backlog::discard);

    assertThat(dropped).isNotEmpty();
    assertThat(unsent.used()).isZero();
  }
}
