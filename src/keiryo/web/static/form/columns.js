// The columns that show a list's items, and how pasted cells go into them.

import { t } from "../lib/language.js";
import { toast } from "../lib/overlays.js";
import { valueAt, withValue } from "../lib/paths.js";
import { catalogue, isScalar, keysOf, shapeFor } from "../state/catalogue.js";
import { isNumeric, valueOf } from "./control.js";

const WIDTHS = { section: 152, material: 84, case: 76, term: 54, id: 68 };
const HEADING_EM = 11;

export function axisName(shape, index) {
  const names = { 2: ["1", "2"], 3: ["X", "Y", "Z"], 6: ["X", "Y", "Z", "RX", "RY", "RZ"] };
  return names[shape.positions.length]?.[index] ?? String(index + 1);
}

/** A force is known by its symbol, which is also what fits a narrow column. */
const isSymbol = (key) => /^[A-Z][a-z]?$/.test(key.name);

function column(path, shape, key, label) {
  const simplest = shapeFor(shape, undefined);
  const least = WIDTHS[key?.name] ?? (isNumeric(simplest) ? 52 : 84);
  const width = Math.max(least, Math.min(label.length * HEADING_EM * t(1, 0.6) + 10, 120));
  const title = key && `${key.label} (${key.name}): ${key.description}`;
  return { path, shape: simplest, whole: shape, key, label, title, width, unit: simplest.unit };
}

/** What a vector's blank parts stand for. A load along one axis has none along the others. */
export function vectorDefault(shape, key) {
  const isLoad = key && !key.required && shape.positions.every(({ unit }) => unit?.includes("N"));
  return key?.default ?? (isLoad ? shape.positions.map(() => 0) : []);
}

/** A block has a column for each key, and a vector one for each component. */
export function columnsOf(shape, path = [], key = undefined) {
  if (shape.kind === "record" && !key) {
    return keysOf(shape).flatMap((own) => columnsOf(own.shape, [...path, own.name], own));
  }
  const label = key && (isSymbol(key) ? key.name : key.label);
  if (shape.kind !== "vector" || !shape.positions.every(isScalar)) {
    return [column(path, shape, key, label ?? t("値", "Value"))];
  }
  const vector = vectorDefault(shape, key);
  return shape.positions.map((position, i) => {
    const part = key && { ...key, default: vector[i] };
    const name = `${label ?? ""} ${axisName(shape, i)}`.trim();
    return { ...column([...path, i], position, part, name), vector };
  });
}

export const numbering = {
  label: "",
  width: 30,
  fixed: true,
  draw: (row) => String(row + 1),
};

/** `item` with one cell set. A vector starts from its default, and goes when it is all blank. */
export function withCell(item, column, value) {
  if (!column.vector) return withValue(item, column.path, value);
  const path = column.path.slice(0, -1);
  const index = column.path.at(-1);
  const vector = withValue(
    valueAt(item, path) ?? column.vector,
    [index],
    value ?? column.vector[index],
  );
  const isBlank =
    path.length &&
    value === undefined &&
    vector.every((part, i) => part === (column.vector[i] ?? null));
  return withValue(item, path, isBlank ? undefined : vector);
}

/** The editable columns from `index` on, or nothing if `cells` would not all fit into them. */
export function columnsUnder(columns, index, cells) {
  const targets = columns.slice(index).filter((each) => !each.draw);
  if (cells.every((row) => row.slice(targets.length).every((cell) => !cell.trim()))) return targets;
  toast(
    t(
      "貼り付ける列が表の列より多いため、貼り付けていません。",
      "Nothing was pasted: there are more columns than the table has.",
    ),
  );
}

/** Each ditto mark as the cell above it, as in a CSV file. */
export function withoutDittos(cells) {
  const above = [];
  const filled = (text, i) => {
    if (catalogue.dittos.includes(text.trim())) return above[i] ?? text;
    above[i] = text || above[i];
    return text;
  };
  return cells.map((row) => row.map(filled));
}

/** A pasted force that is blank stays so, as an error: left out, it would be 0. */
export function withCells(item, columns, texts) {
  const isForce = ({ key, unit, vector }) => !vector && key?.default === 0 && unit?.includes("N");
  const valueIn = (column, text) =>
    valueOf(column.shape, text) ?? (isForce(column) ? null : undefined);
  const set = (result, column, i) =>
    i < texts.length ? withCell(result, column, valueIn(column, texts[i])) : result;
  return columns.reduce(set, item);
}
