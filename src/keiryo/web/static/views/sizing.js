// @ts-check
// Puts in the lightest sections and the smallest foundation that pass, and lists each
// before and after.

import { ask, settled } from "../lib/api.js";
import { fill, h, icon, whileBusy } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { dialog } from "../lib/overlays.js";
import { withValue } from "../lib/paths.js";
import { problemList } from "../results/calculation.js";
import { badge, noticeList } from "../results/gauges.js";
import { withLabels } from "../results/notes.js";
import { catalogue } from "../state/catalogue.js";
import * as store from "../state/store.js";

/**
 * @typedef {{ section: string, mass: string }} Weighed
 * @typedef {{ name: string, before: Weighed, after: Weighed, gauge: Gauge, reason: string }} Mark
 * @typedef {{ values: string[], concrete: string, bars: string }} Built
 * @typedef {{ name: string, before: Built, after: Built, changed: boolean, gauge: Gauge,
 *   reason: string }} Foundation
 * @typedef {{ changes: { path: Path, value: string | number }[], marks: Mark[],
 *   foundations: Foundation[], summary: string, remarks: Remark[] }} Lightest
 */

/**
 * The `project` to size, how to `place` one of its paths in the whole, and what else to `tell`.
 * @typedef {{ project: Plain, place?: (path: Path) => Path, tell?: string | false }} Scope
 */

const MOST_ROWS = 500;
const OUTDATED = t(
  "計算中に入力が変わったため、断面は変更していません。",
  "The input changed meanwhile, so no section was changed.",
);

/** They hold from one sizing to the next. */
const limits = { families: new Set(), stock: "" };

/** @param {Mark} mark */
function markRow(mark) {
  const weighed = (/** @type {Weighed} */ each) => [each.section, h("small", `${each.mass} kg/m`)];
  const isChanged = mark.before.section !== mark.after.section;
  return row(mark, weighed(mark.before), isChanged && weighed(mark.after));
}

/** @param {Foundation} part */
function foundationRow(part) {
  const built = (/** @type {Built} */ { values, concrete, bars }) => {
    const amounts = [concrete && `${concrete} m³`, bars && t(`鉄筋 ${bars} kg`, `bars ${bars} kg`)];
    const comma = t("、", ", ");
    return [values.join(comma), h("small", amounts.filter(Boolean).join(comma))];
  };
  return row(part, built(part.before), part.changed && built(part.after));
}

/**
 * @param {Mark | Foundation} sized
 * @param {(string | Element)[]} before
 * @param {(string | Element)[] | false} after
 */
function row({ name, gauge, reason }, before, after) {
  return h(
    "tr",
    h("td", h("b", name)),
    h("td", before),
    h(
      "td",
      after ? h("b", after) : t("変更なし", "No change"),
      reason && h("p", withLabels(reason, gauge.entry)),
    ),
    h("td", gauge.label, gauge.ratio !== null && h("small", gauge.shown)),
    h("td", badge(gauge.status)),
  );
}

/** @param {Lightest} lightest */
function markTable({ marks, foundations }) {
  const titles = t(
    ["符号", "変更前", "変更後", "決定項目"],
    ["Mark", "Before", "After", "Governed by"],
  );
  const head = [...titles, ""].map((title) => h("th", title));
  const rows = [
    ...marks.slice(0, MOST_ROWS).map(markRow),
    ...foundations.slice(0, MOST_ROWS).map(foundationRow),
  ];
  const rest = marks.length + foundations.length - rows.length;
  return [
    h("table.subjects", h("thead", h("tr", head)), h("tbody", rows)),
    rest > 0 && h("p.muted", t(`ほか ${rest} 件`, `${rest} more`)),
  ];
}

function limitFields() {
  const family = (/** @type {string} */ name) => {
    const onchange = () => limits.families.delete(name) || limits.families.add(name);
    const box = h("input", { type: "checkbox", checked: limits.families.has(name), onchange });
    return h("label", box, name);
  };
  const stock = h("textarea", {
    value: limits.stock,
    placeholder: "C-100x50x20x1.6, C-100x50x20x2.3",
    oninput: () => Object.assign(limits, { stock: stock.value }),
  });
  const caption = (/** @type {string} */ title, /** @type {string} */ hint) =>
    h("span.caption", h("span", title), h("small", hint));
  return h(
    "div.limits",
    h(
      "div",
      caption(
        t("系列", "Families"),
        t("選ばなければ現在の系列", "each mark's own, if none is ticked"),
      ),
      h("div.families", catalogue.families.map(family)),
    ),
    h(
      "label",
      caption(
        t("在庫の断面", "Stock"),
        t("入力すると、この中から選ぶ", "if given, only these are tried"),
      ),
      h("span.box", stock),
    ),
  );
}

/** Footings have no sections to limit. @param {Plain} project */
const isFootings = (project) => "footings" in project;

/** @param {Scope} scope */
async function size({ project, place = (path) => path, tell }) {
  const before = store.read();
  let sized = before;
  const result = h("div");

  async function attempt() {
    const stock = limits.stock.split(/[,、\t\n]/).flatMap((name) => name.trim() || []);
    /** @type {Outcome<Lightest>} */
    const { answer, problems } = await settled(
      ask("lightest", { project, families: [...limits.families], stock }),
    );
    const placed = problems?.map((problem) => ({
      ...problem,
      path: problem.path[0] === "stock" ? [] : place(problem.path),
    }));
    if (!answer) return fill(result, problemList(placed));
    if (store.read() !== sized) return fill(result, h("p", OUTDATED));
    restore();
    for (const { path, value } of answer.changes) sized = withValue(sized, place(path), value);
    if (sized !== before) store.replace([], sized);
    undo.hidden = sized === before;
    const summary = h("p", answer.summary, " ", sized !== before && tell);
    fill(result, summary, markTable(answer), noticeList(answer.remarks));
  }

  function restore() {
    if (sized !== before && store.read() === sized) store.undo();
    sized = before;
  }

  const undo = h("button", { hidden: true }, t("元に戻す", "Undo"));
  const again = h(
    "button.primary",
    { onclick: () => whileBusy(again, attempt) },
    t("この条件で選び直す", "Choose again"),
  );
  await attempt();
  const element = isFootings(project)
    ? dialog(t("最小の基礎", "Smallest footing"), [result], [undo])
    : dialog(t("最軽量の断面", "Lightest section"), [result, limitFields()], [undo, again]);
  element.classList.add("wide");
  undo.onclick = () => {
    element.close();
    restore();
  };
}

/** @param {() => Scope} scope */
export function sizingButton(scope) {
  const [label, title] = isFootings(scope().project)
    ? t(
        ["最小の基礎にする", "すべての検定を満たす、最も小さい基礎と最も軽い配筋を選びます"],
        ["Use the smallest footing", "Picks the smallest footing and the lightest bars that pass"],
      )
    : t(
        ["最軽量の断面にする", "すべての検定を満たす、最も軽い断面を選びます"],
        ["Use the lightest section", "Picks the lightest section that passes every check"],
      );
  const button = h(
    "button.sizing",
    { onclick: () => whileBusy(button, () => size(scope())), title },
    icon("feather"),
    h("span", label),
  );
  return button;
}
