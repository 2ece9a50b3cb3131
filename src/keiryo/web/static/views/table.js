// Every member in one table, with its ratio.

import { Grid } from "../form/grid.js";
import { removeButton } from "../form/naming.js";
import { ask, live } from "../lib/api.js";
import { cellsOf } from "../lib/clipboard.js";
import { fill, h, icon, iconButton } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { freeName } from "../lib/paths.js";
import { problemList } from "../results/calculation.js";
import { badge, ratioBar } from "../results/gauges.js";
import { inputOf, isOpen } from "../results/notes.js";
import * as store from "../state/store.js";
import { addCase, members, memberSheet, removeRow, rowsOf, writeMembers } from "./member-sheet.js";
import { pasteTable } from "./paste.js";
import { FORMS, goToInput, only } from "./routes.js";
import { sizingButton } from "./sizing.js";

const HINT = t(
  "Excel の表をコピーして Ctrl+V。見出し行を含めると、列の順序と単位は見出しから読み取ります。",
  "Copy cells in Excel and press Ctrl+V. With a header row, the order and units are read from it.",
);

let showsAll = false;

function result(gauge, m) {
  const title = [gauge.label, gauge.case_label].filter(Boolean).join("　");
  const onclick = (event) => {
    event.preventDefault();
    goToInput(inputOf(gauge));
  };
  const link = { href: `#members/${m}`, title, onclick: isOpen(gauge) && onclick };
  return h("a.result", link, ratioBar(gauge), badge(gauge.status));
}

export function tableView({ signal }) {
  let gauges = new Map();
  const act =
    (change, [m, c]) =>
    () =>
      redraw(change(m, c));
  const computed = (rows) => [
    {
      label: "",
      width: 52,
      fixed: true,
      draw: (row) => [
        iconButton("plus", t("荷重ケースを追加", "Add a load case"), act(addCase, rows[row])),
        removeButton("close", t("行を削除", "Remove the row"), act(removeRow, rows[row])),
      ],
    },
    {
      label: t("検定比", "Ratio"),
      width: 150,
      draw(row) {
        const [m, c] = rows[row];
        return c === 0 && gauges.has(m) && result(gauges.get(m), m);
      },
    },
  ];
  const sheet = () => memberSheet({ showsAll, computed, onPaste: pasteTable, refresh });
  const grid = new Grid(sheet());
  const elsewhere = h("div");
  const invitation = h("div.empty", icon("table"), h("p", HINT));

  function refresh() {
    grid.sheet = sheet();
    grid.refresh();
  }

  function redraw() {
    gauges = new Map();
    refresh();
    update();
  }

  const update = live({
    signal,
    question: async () =>
      members().length ? ask("overview", { project: only("members") }) : undefined,
    stale() {
      grid.classList.add("stale");
      invitation.hidden = members().length > 0;
    },
    show({ answer, problems = [] }) {
      gauges = new Map(answer?.subjects.map(({ entry, gauge }) => [entry, gauge]));
      const own = problems.filter(({ path }) => path[0] === "members");
      const others = problems.filter((problem) => !own.includes(problem));
      const wanted = [...gauges.values()].flatMap((gauge) => gauge.missing);
      for (const path of [...own.map((problem) => problem.path), ...wanted]) {
        if (path[0] === "members") grid.uncover(path);
      }
      grid.classList.remove("stale");
      grid.update();
      grid.showProblems(
        own,
        wanted.filter((path) => path[0] === "members"),
      );
      fill(elsewhere, others.length > 0 && problemList(others));
    },
  });

  function add() {
    const ids = members().flatMap((member) => member.id ?? []);
    const { role, section, material, length } = members().at(-1) ?? {};
    const alike = JSON.parse(JSON.stringify({ role, section, material, length }));
    redraw(
      writeMembers([...members(), { id: freeName(String(ids.at(-1) ?? "C1"), ids), ...alike }]),
    );
    grid.enter(rowsOf(members()).length - 1);
  }

  function pasteAtEnd(event) {
    if (event.target.closest?.("input, textarea, dialog")) return;
    const text = event.clipboardData.getData("text/plain");
    const first = grid.sheet.columns.findIndex((column) => !column.draw);
    if (text.trim()) grid.sheet.paste(rowsOf(members()).length, first, cellsOf(text), text);
  }

  const toggle = ({ target }) => redraw((showsAll = target.checked));
  document.addEventListener("paste", pasteAtEnd, { signal });
  store.on("edit", update, signal);
  update();
  return h(
    "div.sheet",
    h(
      "div.toolbar",
      h("button", { onclick: add }, icon("plus"), t("部材を追加", "Add a member")),
      h(
        "label.check",
        h("input", { type: "checkbox", checked: showsAll, onchange: toggle }),
        t("すべての列", "All columns"),
      ),
      h("span.hint", HINT, h("br"), FORMS.members.hint),
      sizingButton(() => ({ project: only("members") })),
    ),
    elsewhere,
    grid,
    invitation,
  );
}
