// Refreshes the page after a save, and counts the requests that came after it.
(() => {
  const { root, id, revision, method } = document.currentScript.dataset;
  const bar = document.getElementById('dewar-toolbar');
  const news = document.createElement('a');

  function show(text, href, isBad) {
    news.textContent = text;
    news.href = href;
    news.className = isBad ? 'bad' : '';
    if (!news.isConnected) bar.prepend(news);
  }

  async function look() {
    const answer = await fetch(`${root}news?after=${id}`, { cache: 'no-store' });
    if (!answer.ok) {
      // The saved code does not compile or start. That page has no script, so this one stays to see it mended.
      const page = new DOMParser().parseFromString(await answer.text(), 'text/html');
      show(page.title || String(answer.status), answer.url, true);
      return;
    }
    const now = await answer.json();
    if (now.revision !== revision && method === 'GET') {
      location.reload();
    } else if (now.later > 0) {
      show(`+${now.later}`, root, false);
    } else {
      news.remove();
    }
  }

  async function watch() {
    // While the server restarts, the next look will do.
    if (!document.hidden) await look().catch(() => {});
    if (bar.isConnected) setTimeout(watch, 1000);
  }

  setTimeout(watch, 1000);
})();
