// One labelled value of the project, with its unit.

import { fill, h } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { pathOf } from "../lib/place.js";
import { withLabels } from "../results/notes.js";
import { isReferredId } from "../state/references.js";
import * as store from "../state/store.js";
import { axisName, vectorDefault, withCell } from "./columns.js";
import { control } from "./control.js";
import { nameInput } from "./naming.js";

/** The attribute by which a problem finds its field. */
export const at = (path) => ({ "data-path": JSON.stringify(path) });

export function caption(key, extra) {
  const mark = key.required && h("i", { title: t("必須", "Required") }, "*");
  const aside = t(key.label === key.name ? "" : key.name, key.description);
  return h("span.caption", h("span", key.label, mark), h("small", aside), extra);
}

export function box(shape, key, value, set, make = control) {
  const input = make(shape, key, value, set);
  if (input.type === "checkbox") return input;
  const unit = shape.unit && h("span.unit", shape.unit);
  // "2.7 m" has a unit of its own, and a name has none.
  const oninput = () =>
    unit && (unit.hidden = /[^\d\s.,+e−-]/i.test(input.value.normalize("NFKC")));
  oninput();
  return h("span.box", { oninput }, input, unit);
}

function classOf(key, shape, input) {
  if (shape.kind === "prose") return "wide";
  const isLong = (text, most) => text.length > most * t(1, 2);
  if (input.type === "checkbox") return isLong(key.label, 9) ? "flag double" : "flag";
  const isWordy = shape.choices?.some((choice) => isLong(choice.label, 8));
  return key.name === "section" || isLong(key.label, 10) || isWordy ? "double" : null;
}

export function scalarField(key, shape, path, extra) {
  const isItem = !key.name;
  const set = (value) => store.write(path, isItem ? (value ?? null) : value);
  const make = isReferredId(path) ? () => nameInput(path.slice(0, -2), path.at(-2)) : control;
  const input = box(shape, key, store.read(path), set, make);
  const attributes = {
    ...at(path),
    class: classOf(key, shape, input),
    title: `${key.label}: ${key.description ?? ""}`,
  };
  // The switch of alternatives must not take the label's clicks.
  if (extra) input.querySelector("input, select")?.setAttribute("aria-label", key.label);
  return h("div.field", attributes, h(extra ? "div" : "label", caption(key, extra), input));
}

export function vectorField(key, shape, path, extra) {
  const vector = vectorDefault(shape, key);
  const part = (position, i) => {
    const column = { path: [...path, i], vector };
    const set = (value) => store.write([], withCell(store.read(), column, value));
    const input = box(position, { default: vector[i] }, store.read(column.path), set);
    return h("label", h("small", axisName(shape, i)), input);
  };
  const parts = h("div.parts", shape.positions.map(part));
  return h("div.field.wide", { ...at(path), title: key.description }, caption(key, extra), parts);
}

/** A line that explains whichever field or cell of `root` has the cursor. */
export function helpLine(root) {
  const line = h("p.help");
  root.addEventListener("focusin", ({ target }) => {
    const heading = target.closest("table")?.rows[0].cells[target.closest("td")?.cellIndex];
    const text = (heading ?? target.closest(".field"))?.title;
    if (text) fill(line, withLabels(text, pathOf(target)));
  });
  return line;
}
