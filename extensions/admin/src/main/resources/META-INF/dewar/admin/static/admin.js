// Saves round trips. Every page works without it.
"use strict";
(() => {
  const PAUSE = 200;
  const searches = new WeakMap();
  document.documentElement.classList.add("scripted");

  function dropMatches(picker) {
    picker.querySelectorAll("[data-match]").forEach(label => {
      if (label.querySelector("input").checked) {
        delete label.dataset.match;
      } else {
        label.remove();
      }
    });
    picker.querySelector("[role=status]").textContent = "";
  }

  function showMatches(picker, answer) {
    dropMatches(picker);
    const list = picker.querySelector(".choices");
    const there = new Set([...list.querySelectorAll("input")].map(input => input.value));
    for (const [value, text] of answer.matches.filter(([value]) => !there.has(value))) {
      const label = Object.assign(document.createElement("label"), {className: "choice"});
      const box = Object.assign(document.createElement("input"), {type: picker.dataset.type, name: picker.dataset.name, value});
      label.dataset.match = "";
      label.append(box, " ", Object.assign(document.createElement("span"), {textContent: text}));
      list.insertBefore(label, list.querySelector("[data-none]"));
    }
    picker.querySelector("[role=status]").textContent = answer.status;
  }

  function stopSearch(picker) {
    searches.get(picker)?.abort();
  }

  function search(picker, pause) {
    stopSearch(picker);
    const current = new AbortController();
    searches.set(picker, current);
    setTimeout(async () => {
      try {
        const words = encodeURIComponent(picker.querySelector("[type=search]").value);
        const answer = await fetch(`${picker.dataset.url}&q=${words}`, {signal: current.signal, headers: {Accept: "application/json"}});
        showMatches(picker, await answer.json());
      } catch {
        if (!current.signal.aborted) {
          picker.querySelector("[role=status]").textContent = picker.dataset.failed;
        }
      }
    }, pause);
  }

  function addChild(button) {
    const section = button.closest(".inline");
    const template = section.querySelector("template");
    template.insertAdjacentHTML("beforebegin", template.innerHTML.replaceAll("__number__", section.dataset.next++));
    template.previousElementSibling.querySelector("input:not([type=hidden]), select, textarea")?.focus();
  }

  function addItem(button) {
    const item = button.previousElementSibling.cloneNode();
    item.value = "";
    button.before(item);
    item.focus();
  }

  function tickAll(all) {
    all.form.querySelectorAll("tbody .tick input").forEach(box => { box.checked = all.checked; });
  }

  addEventListener("input", ({target}) => {
    const picker = target.closest(".picker");
    if (picker && target.type === "search") {
      search(picker, PAUSE);
    } else if (picker) {
      // Words left in the box would ask the server for matches, and not to save.
      stopSearch(picker);
      picker.querySelector("[type=search]").value = "";
    }
    if (target.matches("[data-all]")) {
      tickAll(target);
    }
    if (target.form?.matches(".editor") && target.type !== "search") {
      target.form.dataset.unsaved = "";
    }
  });

  addEventListener("keydown", event => {
    const picker = event.target.closest(".picker");
    if (!picker || event.isComposing) {
      return;
    }
    if (event.key === "Enter") {
      event.preventDefault();
      event.target.type === "search" ? search(picker, 0) : event.target.click();
    } else if (event.key === "ArrowDown" && event.target.type === "search") {
      event.preventDefault();
      picker.querySelector("[data-match] input")?.focus();
    } else if (event.key === "Escape") {
      stopSearch(picker);
      dropMatches(picker);
      picker.querySelector("[type=search]").focus();
    }
  });

  addEventListener("click", event => {
    const button = event.target.closest("button");
    if (button?.matches("[data-add]")) {
      addChild(button);
    } else if (button?.matches("[data-more]")) {
      addItem(button);
    } else if (button?.closest(".picker")) {
      search(button.closest(".picker"), 0);
    } else {
      return;
    }
    event.preventDefault();
  });

  let isSending = false;
  addEventListener("pageshow", () => { isSending = false; });
  addEventListener("submit", () => { isSending = true; });
  addEventListener("beforeunload", event => {
    if (!isSending && document.querySelector(".editor[data-unsaved]")) {
      event.preventDefault();
    }
  });

  // Keeps empty filters out of the list's URL.
  document.querySelector(".finder")?.addEventListener("formdata", ({formData}) => {
    [...new Set(formData.keys())].filter(name => formData.getAll(name).join("") === "").forEach(name => formData.delete(name));
  });
  document.querySelectorAll("[data-all]").forEach(box => { box.hidden = false; });
})();
