package dev.dewar.conformance;

import dev.dewar.toolkit.http.Handler;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class RecordedCasesTest {
  private final Handler app = new ReferenceApp().createHandler();

  @TestFactory
  List<DynamicTest> theTestClientGetsFlasksAnswers() throws IOException {
    return Replay.everyCase("/", Transport.inMemory(app, ""), false);
  }

  @TestFactory
  List<DynamicTest> theTestClientGetsFlasksAnswersUnderAPrefix() throws IOException {
    return Replay.everyCase("/shop", Transport.inMemory(app, "/shop"), true);
  }
}
