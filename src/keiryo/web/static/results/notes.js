// @ts-check
// The program's notes put keys between backticks. The page names each by the label of its field.

import { shownAs } from "../form/control.js";
import { h } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { startsWith } from "../lib/paths.js";
import { describePath, keyAt, keysNear } from "../state/catalogue.js";
import * as store from "../state/store.js";
import { goToInput } from "../views/routes.js";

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

/** `holes`, `site.V0` or `holes: false`, in the words of the form. */
function labelled(/** @type {string} */ text, /** @type {Path} */ near) {
  const [name, value] = text.split(/: */, 2);
  /** @type {Key[] | undefined} */
  const keys = keysNear(near, name.replace(/\[\d*\]/g, "").split("."));
  const last = keys?.at(-1);
  if (!keys || !last) return h("code", text);
  const label = keys.map((key) => key.label).join(" › ");
  const scalar = last.shape.options?.[0] ?? last.shape;
  const words = value ? `${label}: ${shownAs(scalar, value)}` : label;
  return h("span", { title: text }, t(`「${words}」`, `“${words}”`));
}

/**
 * A note about the input at `near`. Each of the `missing` paths becomes a link, in the note if it
 * names it and otherwise after it.
 * @param {string} note @param {Path} [near] @param {Path[]} [missing]
 */
export function withLabels(note, near = [], missing = []) {
  const left = new Set(missing);
  const key = (/** @type {string} */ text) => {
    // The index may be that of a project from which the other entries were left out.
    const bare = (/** @type {string} */ each) => each.replace(/\[\d+\]/g, "");
    const ending = bare(`.${text.split(":")[0]}`);
    const path = [...left].find((each) => bare(spelled(each)).endsWith(ending));
    if (!path) return labelled(text, near);
    left.delete(path);
    return [inputLink(path, near), text.includes(":") && labelledValue(text, path)];
  };
  const parts = note.split(/`([^`]+)`/).map((part, i) => (i % 2 ? key(part) : part));
  return [...parts, ...[...left].flatMap((path) => [" ", inputLink(path, near)])];
}

/** @param {string} text @param {Path} path */
function labelledValue(text, path) {
  return `: ${shownAs(keyAt(path)?.shape ?? {}, text.slice(text.indexOf(":") + 1).trim())}`;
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
