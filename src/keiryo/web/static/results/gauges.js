// @ts-check
// Verdicts and ratios. The server rounds and colours them, so they agree with the report.

import { h, icon } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { explanation, withLabels } from "./notes.js";

const FULL_SCALE = 1.25;
const PAGE = 200;
const VERDICTS = {
  ok: "OK",
  ng: "NG",
  unchecked: t("未検定", "Unchecked"),
  incomplete: t("未検定あり", "Incomplete"),
  waived: t("適用除外", "Waived"),
  elsewhere: t("別途検討", "Checked elsewhere"),
  error: t("入力エラー", "Input error"),
  offline: t("接続なし", "No connection"),
  internal: t("内部エラー", "Internal error"),
};
const GRAVITY = ["waived", "elsewhere", "ok", "unchecked", "ng"];

/** @param {keyof typeof VERDICTS} status */
export const badge = (status) => h(`span.badge.${status}`, VERDICTS[status]);

/** @param {keyof typeof VERDICTS} status */
export const dot = (status) => h(`span.dot.${status}`, { role: "img", title: VERDICTS[status] });

/** Sorts the gravest first. @param {Gauge} a @param {Gauge} b */
export const byGravity = (a, b) =>
  GRAVITY.indexOf(b.status) - GRAVITY.indexOf(a.status) || (b.ratio ?? 0) - (a.ratio ?? 0);

/** A bar with its number, if the check has one. @param {Gauge} gauge */
export function ratioBar({ ratio, colour, shown }) {
  if (ratio === null) return false;
  const width = `${Math.min(ratio / FULL_SCALE, 1) * 100}%`;
  return [h("span.bar", h("span", { style: { width, background: colour } })), h("output", shown)];
}

/** @param {Gauge} gauge @param {() => void} onclick */
export function gaugeRow(gauge, onclick) {
  const title = `${gauge.label} ${gauge.case_label}`;
  return h(
    `div.gauge.${gauge.status}`,
    h("button.name", { onclick, title }, gauge.label, h("small", gauge.case_label)),
    ratioBar(gauge) || h("span.gap"),
    badge(gauge.status),
    explanation(gauge),
  );
}

/** @param {Remark[]} notices @param {Path} [near] */
export function noticeList(notices, near) {
  const item = (/** @type {Remark} */ { message, prominent }) =>
    h(prominent ? "li.prominent" : "li", icon("info"), h("span", withLabels(message, near)));
  return notices.length > 0 && h("ul.notices", notices.map(item));
}

/**
 * The subjects of an overview, gravest first, as a table that grows on request.
 * @param {Subject[]} subjects @param {(subject: Subject) => void} choose
 * @param {(block: string) => string} [blockName]
 */
export function subjectTable(subjects, choose, blockName) {
  const sorted = subjects.toSorted((a, b) => byGravity(a.gauge, b.gauge));
  const row = (/** @type {Subject} */ subject) => {
    const { gauge } = subject;
    return h(
      "tr",
      { onclick: () => choose(subject) },
      blockName && h("td.muted", blockName(subject.block)),
      h("td", h("button.link", subject.title ?? subject.id)),
      h("td", gauge.label, h("small", gauge.case_label), explanation(gauge)),
      h("td.ratio", ratioBar(gauge)),
      h("td", badge(gauge.status)),
    );
  };
  const titles = [t("符号", "Mark"), t("決定項目", "Governed by"), t("検定比", "Ratio"), ""];
  const head = [...(blockName ? [""] : []), ...titles].map((title) => h("th", title));
  const body = h("tbody");
  const more = h("button.add", { onclick: extend }, t("さらに表示", "Show more"));
  function extend() {
    body.append(...sorted.slice(body.rows.length, body.rows.length + PAGE).map(row));
    more.hidden = body.rows.length === sorted.length;
  }
  extend();
  return [h("table.subjects", h("thead", h("tr", head)), body), more];
}
