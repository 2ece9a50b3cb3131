// A list of the project, or a mapping of names, as the sheet of a Grid.

import { h, iconButton } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { toast } from "../lib/overlays.js";
import { freeName, isMapping, startsWith } from "../lib/paths.js";
import { asWritten, isScalar, keyOf, shapeFor } from "../state/catalogue.js";
import { isReferredId } from "../state/references.js";
import * as store from "../state/store.js";
import {
  columnsOf,
  columnsUnder,
  numbering,
  withCell,
  withCells,
  withoutDittos,
} from "./columns.js";
import { shownAs } from "./control.js";
import { nameInput, removeButton, TAKEN, writeNames } from "./naming.js";

const FEW_COLUMNS = 9;

/**
 * What each table shows: the `keys` of its columns, which only grow, its `open` row, and the
 * name that a result has `asked` for.
 */
const tables = new Map();
store.on("load", () => tables.clear());

export function tableState(path) {
  const name = JSON.stringify(path);
  if (!tables.has(name)) tables.set(name, { keys: new Set(), open: undefined });
  return tables.get(name);
}

/** The [index or name, item] pairs of a list or mapping. */
export function entriesAt(path) {
  const value = store.read(path) ?? [];
  return Array.isArray(value) ? [...value.entries()] : Object.entries(value);
}

/** Returns whether they were written: two of one name would lose one. */
function writeEntries(path, shape, entries) {
  const names = new Set(entries.map(([name]) => name));
  if (shape.kind === "lookup" && (names.size < entries.length || names.has(""))) {
    toast(TAKEN);
    return false;
  }
  const value =
    shape.kind === "list" ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  writeNames(path, entries.length ? value : undefined);
  return true;
}

function blankItem(shape, entries) {
  const item = shapeFor(shape.item, entries.at(-1)?.[1]);
  if (item.kind === "vector") return item.positions.map(() => null);
  if (item.kind !== "record") return isScalar(item) ? null : item.kind === "list" ? [] : {};
  const ids = entries.flatMap(([, each]) => each?.id ?? []);
  return keyOf(item, "id") && ids.length ? { id: freeName(String(ids.at(-1)), ids) } : {};
}

export function addEntry(path, shape) {
  const entries = entriesAt(path);
  const names = entries.map(([name]) => name);
  const { asked } = tableState(path);
  const name = freeName(String((!names.includes(asked) && asked) || (names.at(-1) ?? "A1")), names);
  writeEntries(path, shape, [...entries, [name, blankItem(shape, entries)]]);
}

export function removeEntry(path, shape, row) {
  writeEntries(path, shape, entriesAt(path).toSpliced(row, 1));
}

function summary(value) {
  if (Array.isArray(value)) return value.map(summary).join(", ");
  return isMapping(value) ? summary(Object.values(value)) : shownAs({}, value);
}

/** A long block shows the keys that are required or were in use; its row opens to show them all. */
function columnsInUse(all, items, keys) {
  if (all.length <= FEW_COLUMNS) return all;
  const used = items.flatMap((item) => Object.keys(item ?? {}));
  const first = used.length ? [] : all.slice(0, FEW_COLUMNS).map(({ path }) => path[0]);
  for (const name of [...used, ...first]) keys.add(name);
  return all.filter((column) => column.key?.required || keys.has(column.path[0]));
}

/**
 * `redraw()` is called when rows have come or gone, `refresh()` when columns have, and `open(row)`
 * to show a row in full.
 */
export function listSheet(path, shape, { redraw, refresh, open }) {
  const isNamed = shape.kind === "lookup";
  const state = tableState(path);
  const names = entriesAt(path).map(([name]) => name);
  const items = entriesAt(path).map(([, item]) => item);
  const all = columnsOf(shape.item);
  const data = columnsInUse(all, items, state.keys);
  const canOpen = data.length < all.length || data.some((column) => !isScalar(column.whole));
  const remove = (row) => () => {
    removeEntry(path, shape, row);
    redraw();
  };
  const actions = (row) => [
    canOpen && iconButton("more", t("すべての項目", "All keys"), () => open(row)),
    removeButton("close", t("行を削除", "Remove the row"), remove(row)),
  ];
  const naming = { label: t("名前", "Name"), width: path[0] === "overrides" ? 300 : 90 };
  const columns = [
    isNamed ? naming : numbering,
    ...data,
    { label: "", width: canOpen ? 52 : 28, fixed: true, draw: actions },
  ];

  return {
    columns,
    count: () => names.length,
    cell(row, column) {
      if (column === naming) return { element: nameInput(path, names[row]) };
      const own = [...path, names[row], ...column.path];
      if (isReferredId(own)) return { element: nameInput(path, row) };
      const value = store.read(own);
      if (isScalar(shapeFor(asWritten(column.whole, value), value)) && !(value instanceof Object))
        return { value };
      return { element: h("button.cell", { onclick: () => open(row) }, summary(value) || "…") };
    },
    set(row, column, value) {
      const own = [...path, names[row]];
      if (column.vector) store.write(own, withCell(store.read(own), column, value));
      else store.write([...own, ...column.path], column.path.length ? value : (value ?? null));
    },
    locate(full) {
      const [name, ...rest] = full.slice(path.length);
      const isAt = (own) => own && rest.length && (startsWith(rest, own) || startsWith(own, rest));
      const row = names.indexOf(name);
      return row < 0 ? undefined : [row, columns.findIndex((column) => isAt(column.path))];
    },
    uncover(full, inFull) {
      const [name, key, ...deeper] = full.slice(path.length);
      const row = names.indexOf(name);
      const column = all.find((each) => each.path[0] === key);
      if (row < 0 && inFull) state.asked = name;
      if (row < 0) return false;
      if (column && !data.includes(column)) {
        state.keys.add(key);
        refresh();
        return true;
      }
      const hasCell = column && (column.vector || (isScalar(column.whole) && !deeper.length));
      if (!inFull || hasCell || state.open === row || isScalar(shape.item)) return false;
      open(row);
      return true;
    },
    paste(row, index, cells) {
      const targets = columnsUnder(columns, index, cells);
      if (!targets) return;
      const hasNames = targets[0] === naming;
      const entries = entriesAt(path);
      withoutDittos(cells).forEach((texts, i) => {
        const [name, item] = entries[row + i] ?? ["", undefined];
        const filled = withCells(item, targets.slice(+hasNames), texts.slice(+hasNames));
        entries[row + i] = [hasNames ? texts[0].trim() : name, filled ?? null];
      });
      if (writeEntries(path, shape, entries)) redraw();
    },
  };
}
