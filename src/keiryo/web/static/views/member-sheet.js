// The members as one table, with a row for each load case.

import { columnsOf, numbering } from "../form/columns.js";
import { tableState } from "../form/list-sheet.js";
import { valueAt, withValue } from "../lib/paths.js";
import { shapeAt } from "../state/catalogue.js";
import * as store from "../state/store.js";

const PATH = ["members"];
// The order of a CSV table, so that rows without headings can be pasted as they are.
const USUAL = ["id", "role", "section", "material", "length", "case", "term", "N", "Mx", "My", "Q"];

export const members = () => store.read(PATH) ?? [];
export const writeMembers = (list) => store.write(PATH, list.length ? list : undefined);

/** [member's index, case's index] of each row. A member without forces has one row. */
export function rowsOf(list) {
  return list.flatMap((member, m) =>
    (member.forces?.length ? member.forces : [{}]).map((_, c) => [m, c]),
  );
}

function dataColumns(showsAll) {
  const { item } = shapeAt(PATH);
  const own = columnsOf(item).filter((column) => column.path[0] !== "forces");
  const forces = columnsOf(shapeAt([...PATH, 0, "forces"]).item);
  const all = [...own, ...forces.map((column) => ({ ...column, repeats: true }))];
  const blocks = members().flatMap((member) => [member, ...(member.forces ?? [])]);
  const used = tableState(PATH).keys;
  for (const key of blocks.flatMap(Object.keys)) used.add(key);
  const name = (column) => column.path[0];
  const others = all.filter((c) => !USUAL.includes(name(c)) && (showsAll || used.has(name(c))));
  const usual = USUAL.map((wanted) => all.find((column) => name(column) === wanted));
  return [...usual, ...others.filter((c) => c.repeats), ...others.filter((c) => !c.repeats)];
}

/**
 * `computed(rows)` gives the first columns, `onPaste(text, cursor)` takes a paste, and `refresh()`
 * is called when columns have come.
 */
export function memberSheet({ showsAll, computed, onPaste, refresh }) {
  const rows = rowsOf(members());
  const columns = [numbering, ...computed(rows), ...dataColumns(showsAll)];
  const pathOf = (row, column) => {
    const [m, c] = rows[row];
    return [m, ...(column.repeats ? ["forces", c] : []), ...column.path];
  };
  return {
    columns,
    count: () => rows.length,
    cell: (row, column) =>
      (column.repeats || rows[row][1] === 0) && { value: valueAt(members(), pathOf(row, column)) },
    set: (row, column, value) => store.write([...PATH, ...pathOf(row, column)], value),
    locate([, m, key, c, inner]) {
      const isForce = key === "forces" && c !== undefined;
      const row = rows.findIndex((each) => each[0] === m && each[1] === (isForce ? c : 0));
      const isAt = (column) =>
        column.path &&
        Boolean(column.repeats) === isForce &&
        column.path[0] === (isForce ? inner : key);
      return row < 0 ? undefined : [row, columns.findIndex(isAt)];
    },
    uncover([, , key, c, inner]) {
      const { keys } = tableState(PATH);
      const name = key === "forces" && c !== undefined ? inner : key;
      if (!name || keys.has(name)) return false;
      keys.add(name);
      refresh();
      return true;
    },
    paste(row, index, _, text) {
      const paths = columns
        .slice(index)
        .map(({ repeats, path }) => (repeats ? ["forces", ...path] : path));
      onPaste(text, { row, columns: paths });
    },
  };
}

export function addCase(m, c) {
  const forces = members()[m].forces ?? [{}];
  writeMembers(withValue(members(), [m, "forces"], forces.toSpliced(c + 1, 0, {})));
}

/** A member goes with its last row. */
export function removeRow(m, c) {
  const forces = members()[m].forces ?? [];
  if (forces.length < 2) writeMembers(members().toSpliced(m, 1));
  else writeMembers(withValue(members(), [m, "forces"], forces.toSpliced(c, 1)));
}
