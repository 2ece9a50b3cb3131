// The names that a key may hold: the project's own, and then the standard ones.

import { ask, live } from "../lib/api.js";
import { MARK_KEYS } from "../state/references.js";
import * as store from "../state/store.js";

const USUAL_CASES = ["G+P", "G+P+S", "G+P+W", "G+P+K"];

let standard = { sections: [], materials: [], constants: [] };
live({ question: () => ask("names"), show: ({ answer }) => (standard = answer ?? standard) })();

export const plain = (texts) => texts.map((text) => ({ text: String(text), remark: "" }));

const keys = (...path) => plain(Object.keys(store.read(path) ?? {}));
const ids = (...path) => plain((store.read(path) ?? []).flatMap((entry) => entry?.id ?? []));

const SOURCES = [
  [["section"], () => [...keys("sections"), ...keys("frame", "properties"), ...standard.sections]],
  [["material", "material2", "base"], () => [...keys("materials"), ...standard.materials]],
  [["overrides"], () => standard.constants],
  [
    ["case"],
    () => plain(store.read(["frame"]) ? ["G", "P", "S", "WX", "WY", "KX", "KY"] : USUAL_CASES),
  ],
  [["room"], () => ids("fire", "rooms")],
  [["node", "supports"], () => keys("frame", "nodes")],
  [["member"], () => ids("frame", "members")],
  [["surface"], () => ids("frame", "surfaces")],
  [["floor"], () => ids("frame", "rigid_floors")],
  [["storey"], () => ids("building", "storeys")],
  [MARK_KEYS, () => keys("building", "marks")],
  [["type"], () => keys("building", "wall_types")],
  [
    ["from", "to", "line"],
    () =>
      [keys("frame", "nodes"), ...["x", "y"].map((axis) => keys("building", "grid", axis))].flat(),
  ],
];

/** A function that lists them as they are when it is called; undefined for a free name. */
export function suggestionsFor(name, record = undefined) {
  // The top and the bottom of a foundation beam are bars, where those of a truss are marks.
  if (record === "foundation.Stem") return undefined;
  return SOURCES.find(([names]) => names.includes(name))?.[1];
}
