// @ts-check
// Renaming and removing what other inputs refer to.

import { h, iconButton } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { dialog, toast } from "../lib/overlays.js";
import { startsWith } from "../lib/paths.js";
import { pathOf } from "../lib/place.js";
import { inputLink } from "../results/notes.js";
import { orphans, renamed, usersOf } from "../state/references.js";
import * as store from "../state/store.js";
import { suggest } from "./combo.js";
import { suggestionsFor } from "./suggestions.js";

const MOST_LISTED = 50;
export const TAKEN = t("名前が空欄か、重複しています。", "A name is blank or is used twice.");
const ORPHANED = t(
  "削除したものを、次の入力が参照しています。同じ名前の規格品があればそれで検定し、なければ入力エラーになります。",
  "These inputs refer to what was removed. They now mean the standard item of that name, or are errors if there is none.",
);
const CAPTURED = t(
  "次の入力は同じ名前を使っていたため、この定義を参照するようになりました。",
  "These inputs already used that name, so they now mean this definition.",
);

/** @param {string} lead @param {Path[]} paths */
function tellOf(lead, paths) {
  if (!paths.length) return;
  const rest = paths.length - MOST_LISTED;
  const items = paths.slice(0, MOST_LISTED).map((path) => h("li", inputLink(path)));
  const undo = () => {
    element.close();
    store.undo();
  };
  const element = dialog(
    t("参照している入力", "Inputs that refer to it"),
    [
      h("p", lead),
      h("ul.messages", items, rest > 0 && h("li", t(`ほか ${rest} 件`, `${rest} more`))),
    ],
    [h("button.primary", { onclick: undo }, t("元に戻す", "Undo"))],
  );
}

/** Writes a value that may lack some names, and lists the inputs that depend on them. */
export function writeNames(/** @type {Path} */ path, /** @type {Plain} */ value) {
  const before = store.read();
  store.write(path, value);
  tellOf(ORPHANED, orphans(before, store.read()));
}

/** The second click of a double click must not reach whatever has moved under the pointer. */
function ignoreRestOfClick() {
  const stop = new AbortController();
  const swallow = (/** @type {MouseEvent} */ event) => {
    if (event.detail < 2) return stop.abort();
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener("click", swallow, { capture: true, signal: stop.signal });
}

/** @param {string} icon @param {string} title @param {(event: Event) => unknown} remove */
export function removeButton(icon, title, remove) {
  return iconButton(icon, title, (/** @type {Event} */ event) => {
    ignoreRestOfClick();
    remove(event);
  });
}

/** Takes in a name that is still being typed, before the project is saved or left. */
export function commitTyping() {
  document.activeElement?.dispatchEvent(new Event("commit"));
}

/**
 * Once the cursor has reached its next field or a click its button, and before another key can be
 * typed under the old name.
 * @param {Move} [move]
 */
function redrawSoon(move) {
  const stop = new AbortController();
  const redraw = () => {
    if (!stop.signal.aborted) store.redraw(move);
    stop.abort();
  };
  const once = { capture: true, signal: stop.signal };
  addEventListener("keydown", redraw, once);
  setTimeout(() => {
    const pressed = document.querySelector(":is(button, a, summary):active");
    if (!pressed || (move && startsWith(pathOf(pressed), move.from))) redraw();
    else addEventListener("pointerup", () => setTimeout(redraw), once);
  });
}

/**
 * The name of an entry of the mapping at `path`, or the id of one of the list. It changes when it is
 * complete, since on the way it may be that of another entry.
 * @param {Path} path @param {string | number} part
 */
export function nameInput(path, part) {
  const isListed = typeof part === "number";
  const names = () =>
    Object.entries(store.read(path) ?? {}).map(([name, entry]) =>
      String(isListed ? (entry?.id ?? "") : name),
    );
  let name = isListed ? (names()[part] ?? "") : part;

  function commit() {
    const typed = input.value.trim();
    if (typed === name || !input.isConnected || !names().includes(name)) return;
    if (!typed || names().includes(typed)) {
      input.value = name;
      return toast(TAKEN);
    }
    const [before, old] = [store.read(), name];
    const others = new Set(usersOf(before, path, [old]).map(String));
    const captured = usersOf(before, path, [typed]).filter((use) => !others.has(String(use)));
    name = typed;
    store.write([], renamed(before, path, isListed ? part : old, typed));
    redrawSoon(isListed ? undefined : { from: [...path, old], to: [...path, typed] });
    // Only these two can stand in the place of a standard item.
    if (path[0] === "materials" || path[0] === "sections") tellOf(CAPTURED, captured);
  }

  const input = h("input", {
    value: name,
    autocomplete: "off",
    onblur: commit,
    oncommit: commit,
    onkeydown: (/** @type {KeyboardEvent} */ event) =>
      event.key === "Enter" && !event.isComposing && commit(),
    "aria-label": isListed ? null : t("名前", "Name"),
  });
  if (!isListed) suggest(input, suggestionsFor(path.at(-1)));
  return input;
}
