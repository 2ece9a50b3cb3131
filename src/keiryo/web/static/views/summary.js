// The verdict on everything, and the way to the report.

import { saveNotes, saveReport } from "../files.js";
import { fill, h, icon, whileBusy } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { problemList } from "../results/calculation.js";
import { badge, noticeList, subjectTable } from "../results/gauges.js";
import { inputOf, isOpen } from "../results/notes.js";
import { keyAt } from "../state/catalogue.js";
import { currentDraft, dismissUnread } from "../state/drafts.js";
import { onOverview, overview } from "../state/overview.js";
import { addressOf, FORMS, go } from "./routes.js";

export const REPORTS = [
  ["pdf", "PDF", t("提出用", "To submit")],
  ["xlsx", "Excel", t("検定一覧と計算書", "Every check, to filter")],
  ["html", "HTML", t("画面で読む", "To read on screen")],
];
export const NOTES = [
  "pdf",
  t("設計者向けの注記", "Designer's notes"),
  t("確認事項と助言", "What to confirm, and advice"),
];

/** A pass leads to its calculation, and anything else to its input. */
function show(subject) {
  const path = isOpen(subject.gauge) ? inputOf(subject.gauge) : [];
  if (path.length) go(addressOf(path, subject), { path, subject });
  else if (Object.hasOwn(FORMS, subject.block)) go(`${subject.block}/${subject.entry ?? 0}`);
  else if (subject.block === "grades") go("settings", { path: ["grades"] });
  else if (subject.block) go("model", { subject });
}

function unreadNotice() {
  const lead = t(
    "開いたファイルには、読み込んでいない入力があります。",
    "The file that was opened holds input that was not read.",
  );
  const label = t("確認したので一覧から外す", "I have seen to it");
  return h("p.unread", lead, h("button", { onclick: dismissUnread }, label));
}

function saveButton(save, [format, label]) {
  const onclick = () => whileBusy(button, () => save(format));
  const button = h("button", { onclick }, icon("download"), label);
  return button;
}

function readingsNotice(count) {
  const lead = t(
    `設計者が確認する規定・解釈が ${count} 件あります。`,
    `Readings for the designer to confirm: ${count}.`,
  );
  return h("p.readings", lead, saveButton(saveNotes, NOTES));
}

function content({ answer, problems, failure, pending }) {
  if (problems) return [h("header.verdict", badge(failure)), problemList(problems)];
  if (!answer)
    return h(
      "p.empty",
      pending
        ? t("検定しています…", "Checking…")
        : t("検定するものがまだありません。", "There is nothing to check yet."),
    );
  const count = ([status, number]) => number > 0 && h("span.count", badge(status), number);
  const counts = h(
    "span.counts",
    t("検定項目", "Checks"),
    Object.entries(answer.counts).map(count),
  );
  const buttons = REPORTS.map((report) => saveButton(saveReport, report));
  return [
    h("header.verdict", badge(answer.status), counts, h("span.buttons", buttons)),
    answer.readings > 0 && readingsNotice(answer.readings),
    subjectTable(answer.headlines, show, (block) => keyAt([block])?.label ?? currentDraft().name),
    currentDraft().unread?.length > 0 && unreadNotice(),
    noticeList(answer.notices),
  ];
}

export function summaryView({ signal }) {
  const body = h("div");
  onOverview(
    () => fill(body, content(overview)).classList.toggle("stale", Boolean(overview.pending)),
    signal,
  );
  return h("div.page.scroll", h("h1", t("検定結果の一覧", "All results")), body);
}
