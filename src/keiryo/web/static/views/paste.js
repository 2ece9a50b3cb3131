// @ts-check
// Pasted cells go through the server's reader of CSV files, which knows their spellings and units.
// What it cannot read is mended, and what would be lost is named, before anything is changed.

import { Grid } from "../form/grid.js";
import { ask, live, settled } from "../lib/api.js";
import { cellsOf, textOf } from "../lib/clipboard.js";
import { h } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { dialog, listDialog, toast } from "../lib/overlays.js";
import * as store from "../state/store.js";
import { members } from "./member-sheet.js";

/**
 * @typedef {{ row: number, columns: Path[] }} Cursor
 * @typedef {{ message: string, row?: number | null, column?: number | null }} Fault
 * @typedef {{ faults: Fault[], members: Plain[], added: number, changed: number,
 *   losses: string[], warnings: string[] }} Pasted
 */

const TITLE = t("貼り付けた表", "The pasted table");
const TAKE = t("取り込む", "Take it in");

/** @param {Pasted} pasted */
function adopt({ members: all, added, changed }) {
  store.replace(["members"], all);
  const counts = [
    added > 0 && t(`${added} 件追加`, `${added} added`),
    changed > 0 && t(`${changed} 件変更`, `${changed} changed`),
  ];
  const told = counts.filter(Boolean).join(t("、", ", "));
  const undo = { label: t("元に戻す", "Undo"), run: store.undo };
  toast(t(`部材を ${told}しました。`, `Members: ${told}.`), undo);
}

/** @param {Pasted} pasted */
function offer(pasted) {
  const remarks = [...pasted.losses, ...pasted.warnings];
  if (!remarks.length) return adopt(pasted);
  const onclick = () => {
    element.close();
    adopt(pasted);
  };
  const lead = t("まだ取り込んでいません。次の点を確認してください。", "Before it is taken in:");
  const element = listDialog(TITLE, remarks, [h("button.primary", { onclick }, TAKE)]);
  element.querySelector(".body").prepend(h("p.lead", lead));
}

/** @param {number} index @returns {string} */
const letters = (index) =>
  (index >= 26 ? letters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));

/** The pasted text as the sheet of a Grid. @param {string[][]} cells @param {() => void} edited */
function textSheet(cells, edited) {
  const width = cells.reduce((most, row) => Math.max(most, row.length), 0);
  const columns = Array.from({ length: width }, (_, index) => {
    const longest = Math.max(...cells.slice(0, 50).map((row) => row[index]?.length ?? 0));
    const shape = { kind: "prose" };
    return { label: letters(index), index, width: 40 + 7 * Math.min(longest, 24), shape };
  });
  const numbers = { label: "", width: 34, draw: (/** @type {number} */ row) => String(row + 1) };
  return {
    columns: [numbers, ...columns],
    count: () => cells.length,
    /** @param {number} row @param {{ index: number }} column */
    cell: (row, { index }) => ({ value: cells[row][index] }),
    /** @param {number} row @param {{ index: number }} column @param {string} [value] */
    set(row, { index }, value) {
      cells[row] = columns.map((_, i) => (i === index ? value : cells[row][i]) ?? "");
      edited();
    },
    locate: () => undefined,
  };
}

/** @param {string} text @param {Fault[]} faults @param {(text: string) => Promise<Pasted>} read */
function mend(text, faults, read) {
  const cells = cellsOf(text);
  const grid = new Grid(textSheet(cells, () => check()));
  const accept = h("button.primary", { disabled: true }, TAKE);
  const mark = (/** @type {Fault[]} */ found) =>
    grid.showProblems(
      found.map(({ message, row, column }) => ({
        message,
        cell: row == null ? null : [row, (column ?? -1) + 1],
      })),
    );
  const check = live({
    question: () => read(textOf(cells)),
    stale: () => accept.setAttribute("disabled", ""),
    show({ answer, problems = [] }) {
      mark(answer?.faults ?? problems);
      if (!answer || answer.faults.length) return;
      accept.disabled = false;
      accept.onclick = () => {
        element.close();
        offer(answer);
      };
    },
  });
  const hint = t("赤いセルを直すと取り込めます。", "Mend the red cells to take the table in.");
  const element = dialog(TITLE, [h("p.lead", hint), grid], [accept]);
  element.classList.add("broad");
  mark(faults);
}

/** Cells without headings go in from the `cursor`. @param {string} text @param {Cursor} cursor */
export async function pasteTable(text, cursor) {
  const before = members();
  const read = (/** @type {string} */ mended) =>
    ask("table", { text: mended, members: members(), cursor });
  const { answer, problems } = await settled(read(text));
  if (before.length && members() !== before) return pasteTable(text, cursor); // typed meanwhile
  if (problems) listDialog(TITLE, problems);
  else if (answer.faults.length) mend(text, answer.faults, read);
  else offer(answer);
}
