// A form for any part of the project, made from the shape of the input model.

import { fill, h, iconButton } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { toast } from "../lib/overlays.js";
import { without } from "../lib/paths.js";
import { pathOf } from "../lib/place.js";
import {
  asWritten,
  idleKeys,
  isScalar,
  keyOf,
  keysOf,
  nameOf,
  shapeFor,
} from "../state/catalogue.js";
import * as store from "../state/store.js";
import { converted, dropsItems } from "./conversion.js";
import { at, caption, scalarField, vectorField } from "./fields.js";
import { Grid } from "./grid.js";
import { entriesAt, listSheet, removeEntry, tableState } from "./list-sheet.js";
import { addButton, chips, redrawing } from "./lists.js";
import { nameInput, removeButton, writeNames } from "./naming.js";
import { redrawn } from "./problems.js";

const FEW_KEYS = 9;
const FEW_GROUPS = 4;
const FEW_CARDS = 8;
// The app reads no file that a project names, so it does not offer to name one.
const OF_A_DRAWING = ["dxf", "layers", "units"];
const KINDS = {
  record: t("詳細", "Details"),
  list: t("複数", "Several"),
  vector: t("成分", "Parts"),
  lookup: t("名前別", "By name"),
};

const ONLY_FIRST = t(
  "最初の 1 つだけを残しました。形式を戻すと、すべて元に戻ります。",
  "Only the first is left. Going back to the earlier form brings them all back.",
);

const OF_ANOTHER_TYPE = t(
  "この形式で使わない項目を削除しました。",
  "The keys that this type does not use were removed.",
);

const isSimple = (shape) => shape.kind === "vector" && shape.positions.every(isScalar);

function card(shape, path, row, title, button) {
  const [name, item] = entriesAt(path)[row];
  const own = [...path, name];
  const heading = title ?? (nameOf(shapeFor(shape.item, item), item) || `#${row + 1}`);
  const body =
    shape.item.kind === "record"
      ? recordForm(shape.item, own)
      : h("div.fields", field({ name: "", label: t("値", "Value"), shape: shape.item }, own));
  return h("div.card", at(own), h("header", h("b", heading), button), body);
}

function cards(shape, path) {
  return redrawing(h("div.cards"), (redraw) => {
    const one = (_, row) => {
      const title = shape.kind === "lookup" ? nameInput(path, entriesAt(path)[row][0]) : undefined;
      const remove = removeButton("trash", t("削除", "Remove"), () =>
        redraw(removeEntry(path, shape, row)),
      );
      if (shape.item.kind === "record") return card(shape, path, row, title, remove);
      return h(
        "div.item",
        title,
        field({ name: "", label: `#${row + 1}`, shape: shape.item }, [
          ...path,
          entriesAt(path)[row][0],
        ]),
        remove,
      );
    };
    return [entriesAt(path).map(one), addButton(path, shape, redraw)];
  });
}

function table(shape, path) {
  const detail = h("div");
  const state = tableState(path);
  const sheet = () => listSheet(path, shape, { redraw, refresh, open });
  const grid = new Grid(sheet());
  function close() {
    state.open = undefined;
    fill(detail);
  }
  function redraw() {
    close();
    refresh();
    redrawn(grid);
  }
  function refresh() {
    grid.sheet = sheet();
    grid.refresh();
  }
  function drawOpenRow() {
    const title = shape.kind === "lookup" ? entriesAt(path)[state.open][0] : undefined;
    const closing = iconButton("close", t("閉じる", "Close"), redraw);
    return fill(detail, card(shape, path, state.open, title, closing));
  }
  function open(row) {
    state.open = row;
    redrawn(drawOpenRow());
    detail.scrollIntoView({ block: "nearest" });
  }
  const added = () => {
    redraw();
    grid.enter(entriesAt(path).length - 1);
  };
  if (state.open < entriesAt(path).length) drawOpenRow();
  else close();
  // The row and its card show the same values, so an edit in one refreshes or closes the other.
  for (const name of ["input", "change", "click"]) detail.addEventListener(name, refresh);
  grid.addEventListener("input", close);
  grid.dataset.path = JSON.stringify(path);
  return [grid, addButton(path, shape, added), detail];
}

/** A few items that hold lists of their own read better as cards than as rows. */
function suitsCards(shape, path) {
  const entries = entriesAt(path);
  // No row can show both a pair and a block.
  if (shape.item.options?.some(isSimple)) return true;
  const isNested = (key) => ["list", "lookup", "record"].includes(key.shape.kind);
  if (entries.length > FEW_CARDS || isScalar(shape.item) || isSimple(shape.item)) return false;
  if (shape.item.kind === "record") return keysOf(shape.item).some(isNested);
  return shape.kind === "list";
}

function content(key, shape, path) {
  if (shape.kind === "record") return recordForm(shape, path, { featured: key.featured });
  if (shape.kind === "vector") {
    const part = (each, i) => field({ name: "", label: `#${i + 1}`, shape: each }, [...path, i]);
    return h("div.fields", shape.positions.map(part));
  }
  if (shape.kind === "list" && isScalar(shape.item)) return chips(key, shape, path);
  return suitsCards(shape, path) ? cards(shape, path) : table(shape, path);
}

/** Its content is made when it is first opened, since a block may be large or hold itself. */
function group(key, shape, path, extra, isOpen) {
  const body = h("div.content");
  const draw = () => fill(body, content(key, shape, path));
  const clear = (event) => {
    event.preventDefault();
    writeNames(path, undefined);
    redrawn(draw());
  };
  const clearing = !key.required && key.name && removeButton("trash", t("消去", "Clear"), clear);
  const count = shape.item && entriesAt(path).length;
  const summary = h(
    "summary",
    { title: key.description },
    caption(key, extra),
    count > 0 && h("span.tally", count),
    clearing,
  );
  const element = h("details.group.wide", at(path), summary, body);
  const expand = () => {
    element.open = true;
    if (!body.firstChild) draw();
  };
  element.addEventListener("expand", expand);
  element.addEventListener("toggle", () => element.open && !body.firstChild && redrawn(draw()));
  if (isOpen ?? (key.required || store.read(path) !== undefined)) expand();
  return element;
}

/** `earlier` holds, for each form that the user has left, what it had and what that became. */
function alternatives(
  key,
  path,
  isOpen,
  shape = shapeFor(key.shape, store.read(path)),
  earlier = new Map(),
) {
  const { options } = key.shape;
  const show = (next) => {
    const replacement = alternatives(key, path, true, next, earlier);
    element.replaceWith(replacement);
    redrawn(replacement);
  };
  const change = (next) => {
    const value = store.read(path);
    const { had, became } = earlier.get(next) ?? {};
    const isBack = earlier.has(next) && became === value;
    const result = isBack ? had : converted(value, next, options);
    earlier.set(shape, { had: value, became: result });
    store.write(path, result ?? (key.name ? undefined : null));
    if (!isBack && dropsItems(value, next)) toast(ONLY_FIRST);
    show(next);
  };
  /** A result leads to a key of the detailed form. */
  const unfold = () => {
    const [record, value] = [options.find(({ kind }) => kind === "record"), store.read(path)];
    if (!record) return;
    if (value == null) show(record);
    else if (Object.keys(converted(value, record, options)).length) change(record);
  };
  const onchange = ({ target }) => change(options[target.selectedIndex]);
  const labels = options.map((option) => h("option", KINDS[option.kind] ?? t("値", "Value")));
  const choice = h("select.kind", { onchange, title: t("入力の形式", "Form of input") }, labels);
  choice.selectedIndex = options.indexOf(shape);
  const element = fieldAs(shape, key, path, isOpen, choice);
  element.addEventListener("unfold", unfold);
  return element;
}

/** Unless `isOpen` says otherwise, a group is open if it is required or in use. */
export function field(key, path, isOpen = undefined) {
  const shape = asWritten(key.shape, store.read(path));
  return shape.kind === "either"
    ? alternatives({ ...key, shape }, path, isOpen)
    : fieldAs(shape, key, path, isOpen);
}

function fieldAs(shape, key, path, isOpen, extra = null) {
  if (isScalar(shape)) return scalarField(key, shape, path, extra);
  if (isSimple(shape)) return vectorField(key, shape, path, extra);
  return group(key, shape, path, extra, isOpen);
}

/** A new `type` has other keys. What it has no use for goes, and Undo brings it back. */
function followType(event, shape, path) {
  if (JSON.stringify(pathOf(event.target)) !== JSON.stringify([...path, "type"])) return;
  event.stopPropagation();
  const value = store.read(path);
  const idle = idleKeys(shape, value).filter((name) => value[name] !== undefined);
  store.amend(path, without(value, idle));
  if (idle.length) toast(OF_ANOTHER_TYPE, { label: t("元に戻す", "Undo"), run: store.undo });
}

/** The `featured` keys come first, then those that are required or in use; the rest are folded. */
export function recordForm(shape, path, { featured = [], omit = [] } = {}) {
  const unusable = keyOf(shape, "dxf") && !store.read([...path, "dxf"]) ? OF_A_DRAWING : [];
  const isAbsent = (name) => store.read([...path, name]) === undefined;
  const hidden = [...omit, ...unusable, ...idleKeys(shape, store.read(path)).filter(isAbsent)];
  const keys = keysOf(shape).filter((key) => !hidden.includes(key.name));
  const isFirst = (key) =>
    (keys.length <= FEW_KEYS && !featured.length) ||
    key.required ||
    featured.includes(key.name) ||
    store.read([...path, key.name]) !== undefined;
  // Many open groups would hide what the block consists of.
  const isCrowded =
    keys.filter((key) => store.read([...path, key.name]) instanceof Object).length > FEW_GROUPS;
  const isOpen = (key) => featured.includes(key.name) || (isCrowded ? false : undefined);
  const fields = (chosen) => {
    const made = chosen.map((key) => field(key, [...path, key.name], isOpen(key)));
    return h(
      "div.fields",
      made.sort((a, b) => a.matches(".group") - b.matches(".group")),
    );
  };
  const rank = (key) =>
    featured.includes(key.name) ? featured.indexOf(key.name) : featured.length;
  const first = keys.filter(isFirst).sort((a, b) => rank(a) - rank(b));
  const rest = keys.filter((key) => !isFirst(key));
  const title = t(`その他の項目（${rest.length}）`, `More keys (${rest.length})`);
  const isAll = rest.length === keys.length;
  const folding = { open: isAll, "data-more": JSON.stringify(path) };
  const more = rest.length > 0 && h("details.more", folding, h("summary", title), fields(rest));
  const onchange = keys.some((key) => key.types) && ((event) => followType(event, shape, path));
  return h("div.record", { onchange }, fields(first), more);
}
