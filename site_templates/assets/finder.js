// The finder's box and list. Text from the index only ever becomes text nodes.
import { find } from "./query.js";

const SHOWN = 8;
const input = document.getElementById("finder");
const list = document.getElementById("finder-results");
const note = document.getElementById("finder-note");
let index;
let selected = 0;

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function select(position) {
  const options = [...list.children];
  selected = (position + options.length) % (options.length || 1);
  options.forEach((option, k) => option.setAttribute("aria-selected", k === selected));
  if (options.length) input.setAttribute("aria-activedescendant", options[selected].id);
  else input.removeAttribute("aria-activedescendant");
}

function option({ title, url, detail }, k) {
  const link = element("a", title, " ", element("span", detail));
  return Object.assign(link, { href: url, id: `finder-option-${k}`, role: "option", tabIndex: -1 });
}

async function update() {
  index ??= fetch(new URL("finder.json", import.meta.url)).then((response) => response.json());
  const loaded = await index.catch(() => (index = undefined));
  const answer = loaded ? find(loaded, input.value) : { results: [], note: "The index could not be loaded. Browse by algebra below." };
  list.replaceChildren(...answer.results.slice(0, SHOWN).map(option));
  list.hidden = !answer.results.length;
  input.setAttribute("aria-expanded", !list.hidden);
  note.replaceChildren(answer.note ? element("p", answer.note) : "", answer.command ? element("pre", element("code", answer.command)) : "");
  select(0);
}

let updated = input.value ? update() : null;
input.addEventListener("input", () => (updated = update()));
input.addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    select(selected + step);
  } else if (event.key === "Escape") {
    input.value = "";
    updated = update();
  }
});
input.form.addEventListener("submit", async (event) => {
  event.preventDefault();
  await updated;
  list.children[selected]?.click();
});
for (const button of input.form.querySelectorAll("button")) {
  button.addEventListener("click", () => {
    input.value = button.textContent;
    input.focus();
    updated = update();
  });
}
