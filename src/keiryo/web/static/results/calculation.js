// The verdict on one subject: its drawing, a bar for each check, and the working.

import { fill, h } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { scrollBack, scrollOf, scrollWhenFilled } from "../lib/place.js";
import { badge, gaugeRow, noticeList } from "./gauges.js";
import { inputLink, withLabels } from "./notes.js";
import { paper } from "./paper.js";

const MOST_PROBLEMS = 50;

/** Each problem leads to its field. */
export function problemList(problems) {
  const item = ({ message, path }) =>
    h("li", path.length > 0 && inputLink(path), h("span", withLabels(message, path)));
  return h("ul.problems", problems.slice(0, MOST_PROBLEMS).map(item));
}

/** `tools` stand beside the verdict. */
export function calculationPane({ tools } = {}) {
  const verdict = h("div.verdict", { "aria-live": "polite" });
  const [errors, gauges, notices] = [h("div"), h("div.gauges"), h("div")];
  const [figure, working] = [paper("figure"), paper("working")];
  const answer = h("div.answer", h("div.glance", figure, gauges), notices, working);
  const element = h("div.calculation.stale", h("header", verdict, tools), errors, answer);
  let scrolled = 0;

  function scrollTo(gauge) {
    const headings = [...working.shadowRoot.querySelectorAll(".calculation th, td")];
    const title = (cell) => cell.tagName === "TH" && cell.textContent.includes(gauge.label);
    const target = headings.find(title) ?? headings.find((c) => c.textContent === gauge.label);
    target?.scrollIntoView({ block: "start" });
  }

  function showAnswer({ subject, status, governing, checks, ...rest }) {
    const ratio = governing.ratio !== null && h("output", governing.shown);
    const by = h(
      "span.by",
      h("b", subject),
      h("span", governing.label, h("small", governing.case_label)),
    );
    // A purlin's screws and fixings have checks of the same names.
    const row = (gauge, i, all) => [
      i > 0 && gauge.subject !== all[i - 1].subject && h("h4", gauge.subject),
      gaugeRow(gauge, () => scrollTo(gauge)),
    ];
    const isQuiet = (gauge) => gauge.detailing && ["ok", "waived"].includes(gauge.status);
    const quiet = checks.filter(isQuiet).length;
    const summary = t(
      `仕様規定 ${quiet} 項目は適合または適用除外`,
      `${quiet} detailing rule(s) met or waived`,
    );
    fill(verdict, badge(status), ratio, by);
    fill(
      gauges,
      checks.filter((gauge) => !isQuiet(gauge)).map(row),
      quiet > 0 && h("p.muted", summary),
    );
    fill(notices, noticeList(rest.notices, governing.entry));
    figure.show(rest.figure);
    working.show(rest.working);
  }

  return {
    element,
    stale: () => element.classList.add("stale"),
    show(outcome) {
      element.classList.remove("stale");
      // No earlier OK may stay in sight beside input that cannot be checked.
      const scroller = element.closest(".scroll");
      const wasHidden = answer.hidden;
      if (!wasHidden) scrolled = scroller ? scrollOf(scroller) : 0;
      answer.hidden = !outcome.answer;
      fill(errors, outcome.problems && problemList(outcome.problems));
      if (outcome.answer) showAnswer(outcome.answer);
      else fill(verdict, badge(outcome.failure));
      if (wasHidden && scroller) scrollWhenFilled(scroller, scrolled);
      if (outcome.answer) scrollBack(scroller);
    },
  };
}
