// Keeps the board up to date. An event only says that something has changed, so none is missed for good.
(() => {
  const board = document.getElementById('board');
  let events;
  let latest = 0;
  let waiting;

  async function refresh() {
    const number = ++latest;
    const answer = await fetch(location.href, { headers: { 'HX-Request': 'true' } });
    const html = await answer.text();
    if (number !== latest) return;
    if (answer.ok) {
      const focused = board.contains(document.activeElement) && document.activeElement.id;
      board.innerHTML = html;
      if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
    } else if (answer.status === 401 || answer.status === 404) {
      location.reload();
    } else {
      soon(5000);
    }
  }

  // Many changes in a row make one request.
  function soon(delay) {
    waiting ??= setTimeout(() => {
      waiting = undefined;
      refresh().catch(() => soon(5000));
    }, delay);
  }

  // A browser has only six connections to a site, so a tab that is hidden gives up its own.
  function listen() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(board.dataset.events);
    for (const name of ['open', 'message', 'missed']) events.addEventListener(name, () => soon(150));
    events.onerror = () => {
      if (events.readyState === EventSource.CLOSED) setTimeout(listen, 5000);
    };
  }

  document.addEventListener('visibilitychange', listen);
  listen();
})();
