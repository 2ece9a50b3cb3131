// Lists that grow and shrink.

import { fill, h, icon } from "../lib/dom.js";
import { t } from "../lib/language.js";
import * as store from "../state/store.js";
import { textInput } from "./control.js";
import { box } from "./fields.js";
import { addEntry, entriesAt, removeEntry } from "./list-sheet.js";
import { removeButton } from "./naming.js";
import { redrawn } from "./problems.js";

/** An element that can draw itself again: `draw(redraw)` gives its children. */
export function redrawing(element, draw) {
  const redraw = () => redrawn(fill(element, draw(redraw)));
  return fill(element, draw(redraw));
}

export function addButton(path, shape, added) {
  const onclick = () => {
    addEntry(path, shape);
    added();
  };
  return h("button.add", { onclick }, icon("plus"), t("追加", "Add"));
}

export function chips(key, shape, path) {
  return redrawing(h("div.parts.chips"), (redraw) => {
    const chip = ([index, value]) => {
      const set = (next) => store.write([...path, index], next);
      const remove = () => redraw(removeEntry(path, shape, index));
      const input = box(shape.item, { name: key.name.replace(/s$/, "") }, value, set, textInput);
      input.firstChild.ariaLabel = `${key.label} ${index + 1}`;
      return h("span", input, removeButton("close", t("削除", "Remove"), remove));
    };
    return [entriesAt(path).map(chip), addButton(path, shape, redraw)];
  });
}
