// What the server knows of the input model, so that forms follow it as keys are added.

import { ask } from "../lib/api.js";
import { isMapping, valueAt } from "../lib/paths.js";

export const catalogue = await ask("catalogue");

export const PROJECT = { kind: "record", record: catalogue.root };

const COMPOUND = ["record", "list", "lookup", "vector", "either"];

export const isScalar = (shape) => !COMPOUND.includes(shape.kind);
const recordOf = (shape) => catalogue.records[shape.record];
export const keysOf = (shape) => recordOf(shape).keys;
export const keyOf = (shape, name) =>
  shape?.kind === "record" ? keysOf(shape).find((key) => key.name === name) : undefined;

/** The keys that a block's `type` has no use for. A type that is not understood keeps them all. */
export function idleKeys(shape, value) {
  const key = keyOf(shape, "type");
  const type = value?.type ?? key?.default;
  const isKnown = key?.shape.choices?.some((choice) => choice.value === type);
  const idle = keysOf(shape).filter(({ types }) => isKnown && types && !types.includes(type));
  return idle.map(({ name }) => name);
}

/** A file may give one value in place of a list of them, as in `storey: 1F`. */
export function asWritten(shape, value) {
  const isSingle = shape.kind === "list" && value != null && !(value instanceof Object);
  return isSingle && isScalar(shape.item)
    ? { kind: "either", options: [shape.item, shape] }
    : shape;
}

/** The alternative that `value` is meant to be; any other shape is returned as it is. */
export function shapeFor(shape, value) {
  if (shape?.kind !== "either") return shape;
  const fits = shape.options.map((option) => fit(option, value));
  return shape.options[fits.indexOf(Math.max(...fits))];
}

function fit(shape, value) {
  if (Array.isArray(value)) {
    if (shape.kind === "vector") return shape.positions.length === value.length ? 2 : 0;
    return shape.kind === "list" ? 1 : -Infinity;
  }
  if (!isMapping(value)) return isScalar(shape) ? 1 : 0;
  if (shape.kind !== "record") return shape.kind === "lookup" ? 0 : -Infinity;
  return Object.keys(value).reduce((sum, name) => sum + (keyOf(shape, name) ? 1 : -1), 0.5);
}

function childOf(shape, part) {
  if (shape?.kind === "either") return shape.options.map((o) => childOf(o, part)).find(Boolean);
  if (shape?.kind === "record") return keyOf(shape, part)?.shape;
  if (shape?.kind !== "lookup" && typeof part === "string") return undefined;
  return shape?.kind === "vector" ? shape.positions[part] : shape?.item;
}

const keyIn = (shape, name) => (shape?.options ?? [shape]).map((o) => keyOf(o, name)).find(Boolean);

export const shapeAt = (path) => path.reduce(childOf, PROJECT);
export const keyAt = (path) => keyIn(shapeAt(path.slice(0, -1)), path.at(-1));

/** The keys along `names`, if they lead down from `shape`. */
function keysAlong(shape, [name, ...rest]) {
  if (!name) return [];
  const key = keyIn(shape, name);
  const inner = key
    ? keysAlong(key.shape, rest)
    : shape?.item && keysAlong(shape.item, [name, ...rest]);
  if (inner) return key ? [key, ...inner] : inner;
  const named = shape?.kind === "lookup" && keysAlong(shape.item, rest);
  return named ? [{ label: name, shape: shape.item }, ...named] : undefined;
}

/** The blocks in `shape`, the nearest first. */
function blocksIn(shape) {
  const [found, seen] = [[shape], new Set()];
  for (const each of found) {
    if (each.kind !== "record") found.push(...(each.options ?? (each.item ? [each.item] : [])));
    else if (!seen.has(each.record)) found.push(...keysOf(each).map((key) => key.shape));
    seen.add(each.record);
  }
  return found.filter((each) => each.kind === "record");
}

/** The keys that a note about the input at `near` means by `names`; undefined if that is unclear. */
export function keysNear(near, names) {
  const around = near.map((_, i) => shapeAt(near.slice(0, near.length - i))).filter(Boolean);
  const inside = around.length ? blocksIn(around[0]) : [];
  const blocks = [...around, PROJECT].filter((shape) => shape.kind !== "lookup");
  const close = [...blocks, ...inside].map((shape) => keysAlong(shape, names)).find(Boolean);
  if (close) return close;
  const far = blocksIn(PROJECT).flatMap((shape) => [keysAlong(shape, names)].filter(Boolean));
  return new Set(far.map((keys) => keys.at(-1).label)).size === 1 ? far[0] : undefined;
}

/** The identifying keys of a block, as its checks name it; "" if it has none. */
export function nameOf(shape, value) {
  const keys = shape?.kind === "record" ? recordOf(shape).identity : [];
  return keys.flatMap((key) => value?.[key] ?? []).join(" ");
}

/** A path in the user's words, such as "部材 › C1 › 長さ", without its first `from` steps. */
export function describePath(project, path, from = 0) {
  let shape = PROJECT;
  const words = path.map((part, depth) => {
    const value = valueAt(project, path.slice(0, depth + 1));
    const label = keyIn(shape, part)?.label;
    shape = childOf(shape, part);
    return (
      label ??
      (typeof part === "number" ? nameOf(shapeFor(shape, value), value) || `#${part + 1}` : part)
    );
  });
  return words.slice(from).join(" › ");
}

/** Each [path, value] of the keys named `name` inside the value at `path`. */
export function* findKeys(value, path, name) {
  if (typeof value !== "object" || value === null) return;
  for (const [part, inner] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    if (part === name && typeof inner === "string") yield [[...path, part], inner];
    else yield* findKeys(inner, [...path, part], name);
  }
}
