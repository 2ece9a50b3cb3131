// A list of suggestions under a text field. Unlike <datalist> it opens on every choice, and its
// arrow keys try each in turn, so the results follow.

import { fill, h } from "../lib/dom.js";

const MOST_SHOWN = 1000;
const HEIGHT = 264;

const list = h("div.combo", { popover: "manual", role: "listbox", id: "suggestions" });
document.body.append(list);
list.addEventListener("mousedown", (event) => event.preventDefault());

let owner;
let shown = [];

const fold = (text) => text.normalize("NFKC").toLowerCase().replace(/[×*]/g, "x").trim();

function close() {
  if (!owner) return;
  owner.ariaExpanded = "false";
  owner = undefined;
  list.hidePopover();
}

function choose(input, item) {
  input.value = item.text;
  input.dispatchEvent(new CustomEvent("input", { bubbles: true, detail: "chosen" }));
}

function highlight(input, block) {
  const index = shown.findIndex((item) => fold(item.text) === fold(input.value));
  list.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
  const option = list.children[index < 0 ? Math.floor(placeAmong(input.value)) : index];
  if (!option) return;
  if (index >= 0) option.ariaSelected = "true";
  if (block === "center") list.scrollTop = option.offsetTop - HEIGHT / 2;
  else option.scrollIntoView({ block });
}

function open(input, items) {
  close();
  shown = items.slice(0, MOST_SHOWN);
  if (!shown.length) return;
  const pick = (item) => () => {
    choose(input, item);
    close();
  };
  const option = (item) =>
    h(
      "div",
      { role: "option", onclick: pick(item) },
      h("span", item.text),
      h("small", item.remark),
    );
  fill(list, shown.map(option));
  const { left, top, bottom, width } = input.getBoundingClientRect();
  const fitsBelow = bottom + HEIGHT < innerHeight;
  Object.assign(list.style, {
    left: `${left}px`,
    minWidth: `${width}px`,
    top: fitsBelow ? `${bottom + 2}px` : "auto",
    bottom: fitsBelow ? "auto" : `${innerHeight - top + 2}px`,
  });
  list.showPopover();
  owner = input;
  input.ariaExpanded = "true";
  highlight(input, "center");
}

/** Where a name that is not listed would stand among those of its family: between two indexes. */
function placeAmong(typed) {
  const family = (text) => fold(text).split("-")[0];
  const sizes = (text) =>
    fold(text)
      .match(/\d+(\.\d+)?/g)
      ?.map(Number) ?? [];
  const [own, wanted] = [family(typed), sizes(typed)];
  const gaps = (item) => sizes(item.text).map((size, i) => size - (wanted[i] ?? size));
  const distance = (item) => gaps(item).reduce((sum, gap, i) => sum + Math.abs(gap) / 10 ** i, 0);
  const kin = shown.filter((item) => family(item.text) === own);
  const [nearest] = kin.sort((a, b) => distance(a) - distance(b));
  if (!nearest) return -0.5;
  return shown.indexOf(nearest) + (gaps(nearest).find(Boolean) < 0 ? 0.5 : -0.5);
}

function onKey(event, items) {
  const input = event.target;
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.isComposing) return;
  if (owner !== input) {
    // In a table the plain arrows move between cells.
    if (!step || (input.closest("td") && !event.altKey)) return;
    open(input, items());
  } else if (step) {
    const index = shown.findIndex((item) => fold(item.text) === fold(input.value));
    const next = index < 0 ? placeAmong(input.value) + step / 2 : index + step;
    choose(input, shown[Math.max(0, Math.min(shown.length - 1, next))]);
    highlight(input, "nearest");
  } else {
    if (event.key === "Enter" || event.key === "Escape") close();
    if (event.key !== "Escape") return;
  }
  event.preventDefault();
  event.stopPropagation();
}

/** `items()` gives each suggestion's { text, remark }. */
export function suggest(input, items) {
  if (!items) return;
  Object.assign(input, { role: "combobox", ariaExpanded: "false" });
  input.setAttribute("aria-controls", list.id);
  input.addEventListener("click", () => (owner === input ? close() : open(input, items())));
  input.addEventListener("blur", close);
  input.addEventListener("keydown", (event) => onKey(event, items));
  input.addEventListener("input", (event) => {
    if (event.detail === "chosen") return;
    const typed = fold(input.value);
    const matches = items().filter((item) => fold(item.text).includes(typed));
    const isComplete = matches.length === 1 && fold(matches[0].text) === typed;
    open(input, isComplete ? [] : matches);
  });
}

addEventListener("wheel", (event) => list.contains(event.target) || close(), { passive: true });
addEventListener("hashchange", close);
