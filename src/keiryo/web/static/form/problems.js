// @ts-check
// Puts each problem at the field or cell that caused it. Fields say what they hold in `data-path`.

import { h } from "../lib/dom.js";
import { withLabels } from "../results/notes.js";
import { Grid } from "./grid.js";

/** @type {WeakMap<Element, [Problem[], Path[]]>} */
const shown = new WeakMap();

/** @param {Element} root @param {Path} path */
function elementAt(root, path) {
  return [...root.querySelectorAll(`[data-path="${CSS.escape(JSON.stringify(path))}"]`)].at(-1);
}

/** Moves a field out from under "more keys", where a message would not be seen. */
function promote(/** @type {Element} */ field) {
  const more = field.parentElement?.closest("details.more:not([open])");
  const own = [...(more?.lastElementChild?.children ?? [])].find((each) => each.contains(field));
  const first = more?.previousElementSibling;
  if (!own || !first) return;
  first.insertBefore(own, own.matches(".group") ? null : first.querySelector(":scope > .group"));
  promote(field);
}

/**
 * The innermost element that holds `path`, opened to view. A table gains the column, and with
 * `inFull` opens the row, or the detailed form, that can show it.
 * @param {Element} root @param {Path} path @param {boolean} [inFull]
 * @returns {Element | undefined}
 */
function holderOf(root, path, inFull = false) {
  for (let length = path.length; length > 0; length--) {
    const holder = elementAt(root, path.slice(0, length));
    if (!holder) continue;
    const isUndrawn = holder.matches("details.group") && !holder.lastChild?.firstChild;
    if (isUndrawn) holder.dispatchEvent(new Event("expand"));
    if (inFull && length < path.length && holder.matches(".field")) {
      holder.dispatchEvent(new Event("unfold"));
    }
    if (
      isUndrawn ||
      !root.contains(holder) ||
      (holder instanceof Grid && holder.uncover(path, inFull))
    ) {
      return holderOf(root, path, inFull);
    }
    promote(holder);
    for (
      let at = holder.closest("details");
      at;
      at = at.parentElement?.closest("details") ?? null
    ) {
      at.open = true;
    }
    return holder;
  }
}

/** @param {Element} holder @param {Problem} problem */
function mark(holder, { message, path }) {
  const line = h("p.problem", { role: "alert" }, withLabels(message, path));
  holder.classList.add("invalid");
  if (holder.matches(".field")) {
    holder.querySelector(".box > *")?.setAttribute("aria-invalid", "true");
    holder.append(line);
  } else if (holder.matches("details, .card")) holder.firstChild?.after(line);
  else holder.prepend(line);
}

/**
 * `wanted` are the paths of keys that an unchecked rule asks for.
 * @param {HTMLElement} root @param {Problem[]} problems @param {Path[]} [wanted]
 */
export function showProblems(root, problems, wanted = []) {
  shown.set(root, [problems, wanted]);
  root.dataset.form = "";
  for (const line of root.querySelectorAll("p.problem")) line.remove();
  for (const element of root.querySelectorAll("[data-path]:is(.invalid, .wanted)")) {
    element.classList.remove("invalid", "wanted");
    element.querySelector(".box > *")?.removeAttribute("aria-invalid");
  }
  const faulty = Map.groupBy(problems, ({ path }) => holderOf(root, path));
  const asked = Map.groupBy(wanted, (path) => holderOf(root, path));
  for (const grid of root.querySelectorAll("data-grid")) {
    if (grid instanceof Grid) grid.showProblems(faulty.get(grid) ?? [], asked.get(grid));
  }
  for (const [holder, own] of faulty) {
    if (holder && !(holder instanceof Grid)) for (const problem of own) mark(holder, problem);
  }
  for (const holder of asked.keys()) holder?.classList.add("wanted");
}

/** Call it for an element that was drawn again, to put its problems back. */
export function redrawn(/** @type {Element} */ element) {
  const root = element.closest("[data-form]");
  const last = root && shown.get(root);
  if (root instanceof HTMLElement && last) showProblems(root, ...last);
}

/**
 * Marks the input at `path`, and returns whether the form holds it. The cursor goes only into that
 * very field, so that typing never overwrites a neighbour.
 * @param {Element} root @param {Path} path
 */
export function reveal(root, path) {
  const holder = holderOf(root, path, true);
  if (!(holder instanceof HTMLElement)) return false;
  for (const element of document.querySelectorAll(".sought")) element.classList.remove("sought");
  holder.scrollIntoView({ block: holder.matches(".field") ? "center" : "start" });
  if (holder instanceof Grid && holder.reveal(path)) return true;
  const input =
    holder.matches(".field") && holder.querySelector("input, select:not(.kind), textarea");
  if (!input) holder.tabIndex = -1;
  (input instanceof HTMLElement ? input : holder).focus({ preventScroll: true });
  holder.classList.add("sought");
  return true;
}
