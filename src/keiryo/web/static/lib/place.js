// @ts-check
// The user's place in a view: the cursor, the open groups and the scroll. Each is known by the path
// of its input, since a redraw may put other things at its position.

import { startsWith } from "./paths.js";

const CONTROLS = "input, select, textarea";

/** @type {WeakMap<Element, number>} */
const awaited = new WeakMap();

/**
 * Scrolls now, and again at `scrollBack` if the content is yet to come.
 * @param {Element} element @param {number} top
 */
export function scrollWhenFilled(element, top) {
  element.scrollTop = top;
  if (element.scrollTop < top - 1) awaited.set(element, top);
  else awaited.delete(element);
}

/** @param {Element | null} element */
export function scrollBack(element) {
  if (!element || !awaited.has(element)) return;
  element.scrollTop = scrollOf(element);
  awaited.delete(element);
}

/** @param {Element} element */
export const scrollOf = (element) => awaited.get(element) ?? element.scrollTop;

/** @param {Element} element @returns {Path} */
export function pathOf(element) {
  const holder = element.closest("[data-path], [data-more]");
  return JSON.parse(holder?.getAttribute("data-path") ?? holder?.getAttribute("data-more") ?? "[]");
}

/**
 * The elements that match, each under a name that it will also have after a redraw.
 * @param {Element} root @param {string} selector @param {Move} [move]
 */
function named(root, selector, move) {
  /** @type {Map<string, HTMLElement>} */
  const found = new Map();
  for (const element of root.querySelectorAll(selector)) {
    let path = pathOf(element);
    if (move && startsWith(path, move.from)) path = [...move.to, ...path.slice(move.from.length)];
    let name = JSON.stringify([path, element.tagName, element.ariaLabel, element.matches(".more")]);
    while (found.has(name)) name += "+";
    if (element instanceof HTMLElement) found.set(name, element);
  }
  return found;
}

/** @param {Element} root @param {Map<string, boolean>} groups */
function reopen(root, groups) {
  // A group makes its content as it opens, and that may hold more groups.
  for (let left = -1; left !== groups.size; ) {
    left = groups.size;
    for (const [name, group] of named(root, "details")) {
      if (!groups.has(name)) continue;
      if (groups.get(name)) group.dispatchEvent(new Event("expand"));
      group.toggleAttribute("open", groups.get(name));
      groups.delete(name);
    }
  }
}

/** @param {Element | null} element */
const isTyped = (element) =>
  element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement;

/** @param {Element} root @param {() => void} redraw @param {Move} [move] */
export function keepingPlace(root, redraw, move) {
  const active = document.activeElement;
  const [cursor] = [...named(root, CONTROLS, move)].find(([, each]) => each === active) ?? [];
  const was = isTyped(active) && [active.value, active.selectionStart, active.selectionEnd];
  const groups = [...named(root, "details", move)];
  const open = new Map(groups.map(([name, group]) => [name, group.hasAttribute("open")]));
  const scrolls = [...named(root, ".scroll, .scroller", move)].map(([name, element]) => ({
    name,
    left: element.scrollLeft,
    top: scrollOf(element),
  }));

  redraw();

  reopen(root, open);
  const scrollers = named(root, ".scroll, .scroller");
  for (const { name, left, top } of scrolls) {
    const element = scrollers.get(name);
    if (!element) continue;
    scrollWhenFilled(element, top);
    element.scrollLeft = left;
    element.dispatchEvent(new Event("scroll")); // a grid draws the rows that came into sight
  }
  const control = named(root, CONTROLS).get(cursor ?? "");
  if (!control) return;
  control.closest("details")?.setAttribute("open", "");
  control.focus({ preventScroll: true });
  control.scrollIntoView({ block: "nearest", inline: "nearest" });
  if (!was || !isTyped(control) || control.selectionStart === null) return;
  const [text, start, end] = was;
  if (control.value === text) control.setSelectionRange(Number(start), Number(end));
  else control.setSelectionRange(control.value.length, control.value.length);
}
