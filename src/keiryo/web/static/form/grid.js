// A spreadsheet-like table that draws only the rows in sight. It shows a `sheet`:
//   columns               { label, unit, width, shape, key } to edit, or { label, width, draw(row) }
//   count()
//   cell(row, column)     { value }, { element }, or nothing where the column does not apply
//   set(row, column, value)
//   locate(path)          [row, column index] of a path of the project; the index may be -1
//   uncover(path, inFull) gains the column of a path, or opens its row; returns whether it did
//   paste(row, index, cells, text)

import { cellsOf } from "../lib/clipboard.js";
import { fill, h } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { withLabels } from "../results/notes.js";
import { textInput } from "./control.js";

const ROW_HEIGHT = 28;
const SPARE_ROWS = 8;
const MOST_MESSAGES = 50;
const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export class Grid extends HTMLElement {
  #rows = new Map();
  #problems = [];
  #wanted = [];
  #body = h("tbody");
  #scroller = h("div.scroller", { onscroll: () => this.#draw() });
  #messages = h("div.grid-problems");

  constructor(sheet) {
    super();
    this.sheet = sheet;
    this.append(this.#scroller, this.#messages);
    this.#body.addEventListener("keydown", (event) => this.#onKey(event));
    this.#body.addEventListener("paste", (event) => this.#onPaste(event));
    this.refresh();
  }

  /** Draws everything again, and keeps the cursor in its cell. */
  refresh() {
    const cursor = this.#body.querySelector("input:focus");
    const { columns } = this.sheet;
    const { scrollTop, scrollLeft } = this.#scroller;
    const heading = ({ label, unit, title, width }) =>
      h("th", { title, style: { width: `${width}px` } }, h("span", label), h("small", unit));
    const width = `${columns.reduce((sum, column) => sum + column.width, 0)}px`;
    const head = h("thead", h("tr", columns.map(heading)));
    fill(this.#scroller, h("table", { style: { minWidth: width } }, head, fill(this.#body)));
    this.#rows.clear();
    this.#draw(scrollTop);
    this.#scroller.scrollTo(scrollLeft, scrollTop);
    const input = cursor && this.querySelector(`[aria-label="${CSS.escape(cursor.ariaLabel)}"]`);
    if (!input) return;
    input.focus();
    input.value = cursor.value;
    input.setSelectionRange(cursor.selectionStart, cursor.selectionEnd);
  }

  /** Draws the computed cells again. */
  update() {
    for (const [row, element] of this.#rows) {
      this.sheet.columns.forEach((column, i) => {
        if (column.draw && !column.fixed) fill(element.cells[i], column.draw(row));
      });
    }
  }

  focusCell(row, index) {
    if (!this.#rows.has(row)) {
      this.#scroller.scrollTop = (row - 2) * ROW_HEIGHT;
      this.#draw();
    }
    const input = this.#input(row, index);
    input?.focus();
    input?.select();
    return input;
  }

  uncover(path, inFull) {
    return Boolean(this.sheet.uncover?.(path, inFull));
  }

  /** Returns whether `path` has a cell. */
  reveal(path) {
    const cell = this.sheet.locate(path);
    const input = cell && cell[1] >= 0 && this.focusCell(...cell);
    if (input) input.parentElement.classList.add("sought");
    return Boolean(input);
  }

  /** Puts the cursor in the first cell of a row. */
  enter(row) {
    this.focusCell(
      row,
      this.sheet.columns.findIndex((column) => !column.draw),
    );
  }

  /** Each is { message, path }, or { message, cell }. `wanted` are the paths of keys to give. */
  showProblems(problems, wanted = []) {
    this.#problems = problems.map((p) => ({ ...p, cell: p.cell ?? this.sheet.locate(p.path) }));
    this.#wanted = wanted.map((path) => String(this.sheet.locate(path)));
    const line = ({ cell, message, path }) => {
      const row = cell && t(`${cell[0] + 1} 行目`, `Row ${cell[0] + 1}`);
      const place = cell && h("b", `${row} ${this.sheet.columns[cell[1]]?.label ?? ""}`);
      const onclick = () => cell && this.focusCell(cell[0], Math.max(cell[1], 1));
      return h("button.problem", { onclick }, place, h("span", withLabels(message, path)));
    };
    fill(this.#messages, this.#problems.slice(0, MOST_MESSAGES).map(line));
    for (const [row, element] of this.#rows) this.#mark(row, element);
  }

  #mark(row, element) {
    const own = this.#problems.filter(({ cell }) => cell?.[0] === row);
    [...element.cells].forEach((td, i) => {
      const problem = own.find(({ cell }) => Math.max(cell[1], 0) === i);
      td.classList.toggle("invalid", Boolean(problem));
      td.classList.toggle("wanted", this.#wanted.includes(String([row, i])));
      td.title = problem?.message ?? "";
      td.querySelector("input")?.setAttribute("aria-invalid", Boolean(problem));
    });
  }

  #input = (row, index) => this.#rows.get(row)?.cells[index]?.querySelector("input");
  #at = (element) => [Number(element.closest("tr").dataset.row), element.closest("td").cellIndex];

  #draw(top = this.#scroller.scrollTop) {
    const count = this.sheet.count();
    const inSight = Math.ceil(innerHeight / ROW_HEIGHT);
    const first = Math.max(0, Math.min(Math.floor(top / ROW_HEIGHT), count - inSight) - SPARE_ROWS);
    const last = Math.min(count, first + inSight + 2 * SPARE_ROWS);
    for (const [row, element] of this.#rows) {
      if (row < first || row >= last) {
        this.#rows.delete(row);
        element.remove();
      }
    }
    // Rows that stay are not moved, so that the one being typed in keeps its focus.
    for (let row = last - 1; row >= first; row--) {
      if (this.#rows.has(row)) continue;
      this.#rows.set(row, this.#row(row));
      this.#body.insertBefore(this.#rows.get(row), this.#rows.get(row + 1) ?? null);
    }
    this.#body.style.setProperty("--above", `${first * ROW_HEIGHT}px`);
    this.#body.style.setProperty("--below", `${(count - last) * ROW_HEIGHT}px`);
  }

  #row(row) {
    const cells = this.sheet.columns.map((column) => {
      if (column.draw) return h("td.drawn", column.draw(row));
      const cell = this.sheet.cell(row, column);
      if (!cell) return h("td.void");
      const set = (value) => this.sheet.set(row, column, value);
      const input = cell.element ?? textInput(column.shape, column.key, cell.value, set);
      if (input.tagName === "INPUT") input.ariaLabel = `${column.label} ${row + 1}`;
      return h("td", input);
    });
    const element = h("tr", { "data-row": row }, cells);
    this.#mark(row, element);
    return element;
  }

  #onKey(event) {
    const input = event.target;
    const move = event.key === "Enter" ? [event.shiftKey ? -1 : 1, 0] : MOVES[event.key];
    if (!move || event.isComposing || input.tagName !== "INPUT") return;
    const { selectionStart: start, selectionEnd: end, value } = input;
    if (move[1] && (event.shiftKey || (move[1] < 0 ? start > 0 : end < value.length))) return;
    event.preventDefault();
    let [row, index] = this.#at(input);
    do {
      [row, index] = [row + move[0], index + move[1]];
      if (row < 0 || row >= this.sheet.count() || !this.sheet.columns[index]) return;
    } while (!this.focusCell(row, index));
  }

  #onPaste(event) {
    const text = event.clipboardData.getData("text/plain");
    const cells = cellsOf(text);
    event.stopPropagation();
    // Excel ends even one cell with a line break. It replaces a cell, where text would join it.
    if (!this.sheet.paste || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    this.sheet.paste(...this.#at(event.target), cells, text);
  }
}

customElements.define("data-grid", Grid);
