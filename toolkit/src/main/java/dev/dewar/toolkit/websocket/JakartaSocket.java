package dev.dewar.toolkit.websocket;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dewar.toolkit.http.ServiceUnavailable;
import dev.dewar.toolkit.http.internal.LongLived;
import dev.dewar.toolkit.internal.bridge.ReceiverScope;
import dev.dewar.toolkit.internal.logging.Logs;
import jakarta.websocket.MessageHandler;
import jakarta.websocket.PongMessage;
import jakarta.websocket.Session;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A container's socket, with the app's receivers. */
final class JakartaSocket implements WebSocket, LongLived.Connection {
  private static final int TRY_AGAIN_LATER = 1013;

  /** For each byte of a message: its characters, and their copy when the parts are joined. */
  private static final int COST_PER_BYTE = 3;

  private final WebSocketUpgrade options;
  private final ReceiverScope scope;
  private final String description;
  private final LongLived connections;
  private final Inbox inbox;
  private final Pulse pulse;
  private final Arriving arriving = new Arriving();
  private final AtomicBoolean closed = new AtomicBoolean();
  private final CompletableFuture<Integer> closeCode = new CompletableFuture<>();
  private volatile Receiver<String> text = message -> close(1003, "Text is not taken here.");
  private volatile Receiver<byte[]> bytes =
      message -> close(1003, "Binary messages are not taken here.");
  private volatile @Nullable Session session;
  private volatile @Nullable Outbox outbox;
  private volatile LongLived.@Nullable Slot slot;

  JakartaSocket(
      WebSocketUpgrade options, ReceiverScope scope, String description, LongLived connections) {
    this.connections = connections;
    this.options = options;
    this.scope = scope;
    this.description = description;
    inbox = new Inbox(connections);
    pulse = new Pulse(options.pingInterval, options.idleTimeout);
  }

  void opened(Session session) {
    this.session = session;
    outbox = new Outbox(session, connections.control(), () -> closed(1006));
    LongLived.Slot admitted;
    try {
      admitted = connections.admit();
    } catch (ServiceUnavailable noRoom) {
      close(TRY_AGAIN_LATER, "The server has too many listeners.");
      return;
    }
    slot = admitted;
    admitted.fill(this);
    // To Tomcat these are no limits but buffers, which it would make at once for every socket.
    if (!session.getClass().getName().startsWith("org.apache.tomcat.")) {
      session.setMaxTextMessageBufferSize(options.maxMessageSize);
      session.setMaxBinaryMessageBufferSize(options.maxMessageSize);
    }
    session.setMaxIdleTimeout(options.idleTimeout.toMillis());
    inbox.add(
        () -> {
          call(options.opened, this);
          listenForPongs(session);
        });
    session.addMessageHandler(String.class, (MessageHandler.Partial<String>) this::textArrived);
    session.addMessageHandler(
        ByteBuffer.class, (MessageHandler.Partial<ByteBuffer>) this::bytesArrived);
  }

  private void listenForPongs(Session session) {
    try {
      session.addMessageHandler(
          PongMessage.class, (MessageHandler.Whole<PongMessage>) pong -> pulse.heard());
      pulse.hearPongs();
    } catch (IllegalStateException taken) {
      // The app has unwrapped the session and listens by itself, or the socket has closed.
    }
  }

  private void textArrived(String part, boolean last) {
    String message = accepts(Arriving.utf8Size(part)) ? arriving.add(part, last) : null;
    if (message != null) {
      inbox.addMessage(() -> call(text, message));
    }
  }

  private void bytesArrived(ByteBuffer part, boolean last) {
    byte[] message = accepts(part.remaining()) ? arriving.add(part, last) : null;
    if (message != null) {
      inbox.addMessage(() -> call(bytes, message));
    }
  }

  private boolean accepts(long partSize) {
    pulse.heard();
    pulse.carriedMessage();
    if (arriving.count(partSize) > options.maxMessageSize) {
      close(1009, "The message is larger than " + options.maxMessageSize + " bytes.");
    } else if (isOpen() && !inbox.makeRoom(partSize * COST_PER_BYTE)) {
      close(TRY_AGAIN_LATER, "Messages arrive faster than the server handles them.");
    }
    if (!isOpen()) {
      arriving.clear();
      inbox.close();
      return false;
    }
    return true;
  }

  @Override
  public void tick() {
    if (inbox.isHoldingBack()) {
      pulse.heard();
    }
    outbox().abortIfStalled();
    switch (pulse.check(System.nanoTime())) {
      case PING -> outbox().ping();
      case IDLE -> close(1001, "The socket was idle for too long.");
      case DEAD -> outbox().abort();
      case NOTHING -> {}
    }
  }

  @Override
  public void askToEnd() {
    close(1001, "The server is stopping.");
  }

  void closed(int code) {
    if (closed.getAndSet(true)) {
      return;
    }
    if (outbox != null) {
      outbox.discard();
    }
    inbox.close();
    inbox.add(
        () -> {
          closeCode.complete(code);
          // After the receivers that completing has queued.
          inbox.add(this::giveUpSlot);
        });
  }

  private void giveUpSlot() {
    LongLived.Slot admitted = slot;
    if (admitted != null) {
      admitted.close();
    }
  }

  private <T> void call(Receiver<T> receiver, T value) {
    try {
      scope.run(
          () -> {
            receiver.accept(value);
            return value;
          });
    } catch (Throwable e) {
      Logs.of(WebSocket.class).error("Exception on the WebSocket of {}", description, e);
      close(1011, "The server failed.");
    }
  }

  private Outbox outbox() {
    return requireNonNull(outbox);
  }

  @Override
  public void onText(Receiver<String> receiver) {
    text = receiver;
  }

  @Override
  public void onBytes(Receiver<byte[]> receiver) {
    bytes = receiver;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Adding to the inbox never throws.
  public void onClose(Receiver<Integer> receiver) {
    closeCode.thenAccept(code -> inbox.add(() -> call(receiver, code)));
  }

  @Override
  public void send(String message) {
    if (isOpen()) {
      pulse.carriedMessage();
      outbox().add(withWholePairs(message));
    }
  }

  /** Tomcat refuses half a surrogate pair, which is what cutting text short can leave. */
  private static String withWholePairs(String message) {
    for (int i = 0; i < message.length(); i++) {
      if (Character.isSurrogate(message.charAt(i))) {
        return new String(message.getBytes(UTF_8), UTF_8);
      }
    }
    return message;
  }

  @Override
  public void send(byte[] message) {
    pulse.carriedMessage();
    outbox().add(message);
  }

  @Override
  public void close(int code, String reason) {
    outbox().close(code, reason);
  }

  @Override
  public boolean isOpen() {
    return outbox().isOpen();
  }

  @Override
  public String subprotocol() {
    return Objects.requireNonNullElse(requireNonNull(session).getNegotiatedSubprotocol(), "");
  }

  @Override
  public <T> T unwrap(Class<T> type) {
    return type.cast(requireNonNull(session));
  }
}
