// @ts-check
// The names that a project defines, and the inputs that refer to them.

import { isMapping, startsWith, valueAt, withValue } from "../lib/paths.js";

/**
 * The names of the mapping, or the ids of the list, at `path` are referred to by the values of the
 * `keys` anywhere under `within`, and by the names of the mapping at `heads`.
 * @typedef {{ path: Path, keys: string[], within: Path, heads?: Path,
 *   fold?: (name: string) => string, inText?: RegExp }} Kind
 */

/** @param {string} name */
const narrow = (name) => name.normalize("NFKC").trim();

/** @param {string} name */
const grade = (name) =>
  narrow(name)
    .toUpperCase()
    .replace(/[‐‑–—−ー]/g, "-")
    .replace(/\s/g, "");

/** What stands beside a grid line's name in X1+910, or in X1..X4. */
const OFFSET_OR_RANGE = /( *[+-] *[\d.].*?(?=\.\.|[~〜～]|$)| *(?:\.\.|[~〜～]) *)/;
const POSITIONS = ["x", "y", "outline", "line", "from", "to", "openings", "high_side", "ridge_at"];
export const MARK_KEYS = [
  ...["mark", "stud", "end_stud", "lintel"],
  ...["header", "sill", "sill_rail", "gable_stud", "top_track", "wind_beam"],
  ...["trimmer", "ridge_beam", "hip_rafter", "strut", "post", "top", "bottom", "web"],
  "under",
];
const [BUILDING, FRAME] = [["building"], ["frame"]];

/** @type {Kind[]} */
const KINDS = [
  { path: ["sections"], keys: ["section"], within: [] },
  { path: ["materials"], keys: ["material", "material2"], within: [], fold: grade },
  { path: ["building", "marks"], keys: MARK_KEYS, within: BUILDING },
  { path: ["building", "wall_types"], keys: ["type"], within: ["building", "walls"] },
  { path: ["building", "storeys"], keys: ["storey"], within: BUILDING },
  { path: ["building", "grid", "x"], keys: POSITIONS, within: BUILDING, inText: OFFSET_OR_RANGE },
  { path: ["building", "grid", "y"], keys: POSITIONS, within: BUILDING, inText: OFFSET_OR_RANGE },
  {
    path: ["frame", "nodes"],
    keys: ["node", "nodes", "from", "to"],
    within: FRAME,
    heads: ["frame", "supports"],
  },
  { path: ["frame", "properties"], keys: ["section"], within: FRAME },
  { path: ["frame", "members"], keys: ["member"], within: FRAME },
  { path: ["frame", "surfaces"], keys: ["surface"], within: FRAME },
  { path: ["frame", "rigid_floors"], keys: ["floor"], within: FRAME },
  { path: ["fire", "rooms"], keys: ["room", "rooms"], within: ["fire"] },
];

/** @param {Path} path */
const kindAt = (path) =>
  KINDS.find((kind) => kind.path.length === path.length && startsWith(path, kind.path));

/** Whether `path` is that of an id to which other inputs may refer. @param {Path} path */
export const isReferredId = (path) =>
  path.at(-1) === "id" && typeof path.at(-2) === "number" && Boolean(kindAt(path.slice(0, -2)));

/** @param {Plain} project @param {Kind} kind @returns {string[]} */
function namesOf(project, kind) {
  const entries = valueAt(project, kind.path) ?? [];
  const names = Array.isArray(entries) ? entries.map((each) => each?.id) : Object.keys(entries);
  return names.flatMap((name) => (name == null ? [] : String(name)));
}

/**
 * @param {Plain} value @param {Path} path @param {Kind} kind
 * @returns {Generator<[Path, string]>}
 */
function* mentions(value, path, kind) {
  if (value instanceof Object) {
    for (const [part, inner] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      yield* mentions(inner, [...path, part], kind);
    }
    return;
  }
  const key = String(path.findLast((part) => typeof part === "string"));
  if (value != null && kind.keys.includes(key)) yield [path, String(value)];
}

/**
 * Each input that refers to one of `names`, with its text cut around them.
 * @param {Plain} project @param {Kind} kind @param {string[]} names
 */
function usesOf(project, kind, names) {
  const fold = kind.fold ?? narrow;
  const [wanted, defined] = [names, namesOf(project, kind)].map((all) => new Set(all.map(fold)));
  const isWanted = (/** @type {string} */ text) => wanted.has(fold(text));
  const heads = Object.keys((kind.heads && valueAt(project, kind.heads)) ?? {});
  /** @type {[Path, string][]} */
  const found = [...mentions(valueAt(project, kind.within), kind.within, kind)];
  const values = found.map(([path, text]) => {
    const isWhole = !kind.inText || isWanted(text) || defined.has(fold(text));
    return { path, pieces: kind.inText && !isWhole ? text.split(kind.inText) : [text] };
  });
  return {
    isWanted,
    values: values.filter(({ pieces }) => pieces.some(isWanted)),
    heads: heads.filter(isWanted).map((name) => [...(kind.heads ?? []), name]),
  };
}

/** @param {Plain} mapping @param {(name: string) => boolean} isOld @param {string} name */
function withName(mapping, isOld, name) {
  return Object.fromEntries(Object.entries(mapping).map(([k, v]) => [isOld(k) ? name : k, v]));
}

/**
 * The project with a new name for one entry of the list or mapping at `path`, there and wherever it
 * is used.
 * @param {Plain} project @param {Path} path @param {string | number} part @param {string} name
 */
export function renamed(project, path, part, name) {
  const [entries, kind] = [valueAt(project, path), kindAt(path)];
  const old = isMapping(entries) ? part : entries[part]?.id;
  let result = isMapping(entries)
    ? withValue(
        project,
        path,
        withName(entries, (each) => each === part, name),
      )
    : withValue(project, [...path, part, "id"], name);
  // While two entries share a name, what refers to it stays with the other.
  if (!kind || old == null || namesOf(result, kind).includes(String(old))) return result;
  const { isWanted, values, heads } = usesOf(result, kind, [String(old)]);
  for (const { path: at, pieces } of values) {
    result = withValue(result, at, pieces.map((each) => (isWanted(each) ? name : each)).join(""));
  }
  if (!kind.heads || !heads.length) return result;
  return withValue(result, kind.heads, withName(valueAt(result, kind.heads), isWanted, name));
}

/**
 * The paths of the inputs that would mean an entry of that name at `path`.
 * @param {Plain} project @param {Path} path @param {string[]} names @returns {Path[]}
 */
export function usersOf(project, path, names) {
  const kind = kindAt(path);
  if (!kind || !names.length) return [];
  const { values, heads } = usesOf(project, kind, names);
  return [...values.map((use) => use.path), ...heads];
}

/** The inputs that refer to a name that an edit has taken away. */
export function orphans(/** @type {Plain} */ before, /** @type {Plain} */ after) {
  return KINDS.flatMap((kind) => {
    const left = new Set(namesOf(after, kind));
    const gone = namesOf(before, kind).filter((name) => !left.has(name));
    return usersOf(after, kind.path, gone);
  });
}
