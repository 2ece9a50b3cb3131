// @ts-check
// The program's notes put keys between backticks. The page names each by the label of its field.

import { shownAs } from "../form/control.js";
import { h } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { startsWith } from "../lib/paths.js";
import { describePath, keysNear, shapeAt } from "../state/catalogue.js";
import * as store from "../state/store.js";
import { goToInput } from "../views/routes.js";

const MOST_STEPS = 2;
const MOST_LINKS = 12;

/** As a note writes it, such as members[0].length. @param {Path} path */
const spelled = (path) =>
  path.map((part) => (typeof part === "number" ? `[${part}]` : `.${part}`)).join("");

/** A link to the input at `path`, named from where it parts from `beside`. */
export function inputLink(/** @type {Path} */ path, /** @type {Path} */ beside = []) {
  const from = path.length > beside.length && startsWith(path, beside) ? beside.length : 0;
  const onclick = (/** @type {Event} */ event) => {
    event.stopPropagation();
    link.closest("dialog")?.close();
    goToInput(path);
  };
  const link = h("button.key", { onclick }, describePath(store.read(), path, from));
  return link;
}

/** `a: {b: 1}` and `{a.b: 1}` as the pair of "a.b" and "1". @param {string} text */
function settingsIn(text) {
  const [, owner, inside] = /^(?:([^\s{:]+): *)?\{(.*)\}$/.exec(text) ?? [text, "", text];
  return (inside === text ? [text] : inside.split(/, */)).map((setting) => {
    const [name, ...value] = setting.split(/: */);
    return { name: owner ? `${owner}.${name}` : name, value: value.join(": ") };
  });
}

/** An index may be that of a project from which the other entries were left out. */
const withoutIndexes = (/** @type {string} */ name) => name.replace(/\[\d*\]/g, "");

/** @param {Shape | undefined} shape @param {string} value */
const valueWords = (shape, value) =>
  value && `: ${shownAs(shape?.options?.[0] ?? shape ?? {}, value)}`;

/** A key in the words of the form. @param {string} name @param {string} value @param {Path} near */
function labelled(name, value, near) {
  /** @type {Key[] | undefined} */
  const keys = keysNear(near, withoutIndexes(name).split("."));
  if (!keys?.length) return h("code", name, value && `: ${value}`);
  const label = keys.slice(-MOST_STEPS).map((key) => key.label);
  const words = label.join(" › ") + valueWords(keys.at(-1)?.shape, value);
  return h("span", { title: name }, t(`「${words}」`, `“${words}”`));
}

/**
 * A note about the input at `near`. Each of the `missing` paths becomes a link, in the note if it
 * names it and otherwise after it.
 * @param {string} note @param {Path} [near] @param {Path[]} [missing]
 */
export function withLabels(note, near = [], missing = []) {
  const left = new Set(missing);
  const setting = (/** @type {{ name: string, value: string }} */ { name, value }) => {
    const ending = withoutIndexes(`.${name}`);
    const path = [...left].find((each) => withoutIndexes(spelled(each)).endsWith(ending));
    if (!path) return labelled(name, value, near);
    left.delete(path);
    return [inputLink(path, near), valueWords(shapeAt(path), value)];
  };
  const key = (/** @type {string} */ text) => settingsIn(text).map(setting);
  const parts = note.split(/`([^`]+)`/).map((part, i) => (i % 2 ? key(part) : part));
  return [parts, [...left].slice(0, MOST_LINKS).map((path) => [" ", inputLink(path, near)])];
}

/** Whether the user has yet to do something about it. @param {Gauge} gauge */
export const isOpen = ({ status }) => status === "ng" || status === "unchecked";

/** The key that a check asks for; or else the section of its entry, or the entry itself. */
export function inputOf(/** @type {Gauge} */ { status, entry, missing }) {
  const section = [...entry, "section"];
  return missing[0] ?? (status === "ng" && store.read(section) ? section : entry);
}

/** Why a check did not simply pass, and the way to its input. @param {Gauge} gauge */
export function explanation(gauge) {
  const { note, entry, missing } = gauge;
  const leads = isOpen(gauge) && !missing.length && entry.length > 0;
  if (gauge.status === "ok" || !(note || leads || missing.length)) return false;
  return h(
    "p",
    withLabels(note, entry, missing),
    leads && [note && " ", inputLink(inputOf(gauge))],
  );
}
