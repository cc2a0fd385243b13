/** WebSockets, on the container's Jakarta WebSocket. The handshake is a request like any other. */
@NullMarked
package dev.dewar.toolkit.websocket;

import org.jspecify.annotations.NullMarked;
