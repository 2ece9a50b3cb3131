// The frame around the views: the rail of views on the left, and the bar of files on top.

import { chooseFile, saveNotes, saveProject, saveReport } from "./files.js";
import { commitTyping } from "./form/naming.js";
import { fill, h, icon, iconButton, whileBusy } from "./lib/dom.js";
import { t } from "./lib/language.js";
import { menu } from "./lib/overlays.js";
import { badge, byGravity, dot } from "./results/gauges.js";
import { begin, currentDraft, drafts, isKept, reloadAt } from "./state/drafts.js";
import { onOverview, overview } from "./state/overview.js";
import * as store from "./state/store.js";
import { FORMS, go, MODEL_BLOCKS } from "./views/routes.js";
import { NOTES, REPORTS } from "./views/summary.js";

const RAIL = [
  [["home", t("ホーム", "Home")]],
  Object.entries(FORMS).map(([name, form]) => [name, form.title, [name]]),
  [
    ["table", t("部材表", "Member table")],
    ["model", t("建物・架構", "Building"), MODEL_BLOCKS],
    ["buckling", t("座屈解析", "Buckling")],
  ],
  [
    ["settings", t("表紙・共通条件", "Cover, conditions")],
    ["summary", t("結果一覧", "All results")],
  ],
];
const SAVES = [
  ["yaml", "YAML", t("標準のプロジェクトファイル", "The usual project file")],
  [
    "xlsx",
    t("Excel ブック", "Excel workbook"),
    t("Excel で編集できる入力", "Input to edit in Excel"),
  ],
  ["json", "JSON", t("他のプログラム用", "For other programs")],
];

function statusOf(blocks) {
  if (overview.problems?.some(({ path }) => blocks.includes(path[0]))) return "error";
  const own = overview.answer?.subjects.filter(({ block }) => blocks.includes(block));
  return own?.map((subject) => subject.gauge).sort(byGravity)[0]?.status;
}

function railLink([name, title, blocks]) {
  const mark = h("span.mark");
  if (blocks) onOverview(() => fill(mark, statusOf(blocks) && dot(statusOf(blocks))));
  return h("a", { href: `#${name}`, "data-view": name }, icon(name), h("span", title), mark);
}

function titleField() {
  const input = h("input.title", {
    "aria-label": t("件名", "Title"),
    oninput: () => store.write(["title"], input.value || undefined),
  });
  store.on("change", () => {
    const title = String(store.read(["title"]) ?? "");
    if (input.value !== title) input.value = title;
    input.placeholder = currentDraft().name || t("件名を入力", "Name the job");
    document.title = title ? `${title} – Keiryo` : "Keiryo";
  });
  return input;
}

function historyButtons() {
  const undo = iconButton("undo", t("元に戻す (Ctrl+Z)", "Undo (Ctrl+Z)"), store.undo);
  const redo = iconButton("redo", t("やり直す (Ctrl+Y)", "Redo (Ctrl+Y)"), store.redo);
  store.on("change", () => ([undo.disabled, redo.disabled] = [!store.canUndo(), !store.canRedo()]));
  return [undo, redo];
}

function overall() {
  const link = h("a.overall", { href: "#summary" });
  onOverview(() => {
    const status = overview.failure ?? overview.answer?.status;
    fill(link, status && [t("総合判定", "Overall"), badge(status)]);
    document.body.classList.toggle("pending", Boolean(overview.pending));
  });
  return link;
}

function unkeptWarning() {
  const title = t(
    "この入力はブラウザに保持されていません。閉じる前に「保存」でファイルにしてください。",
    "The browser is not keeping this input. Save it as a file before you leave.",
  );
  const warning = h("p.unkept", { role: "alert", hidden: true }, icon("info"), title);
  drafts.addEventListener("change", () => (warning.hidden = isKept()));
  return warning;
}

function fileButtons() {
  const item =
    (save) =>
    ([format, label, remark]) => [label, remark, (button) => whileBusy(button, () => save(format))];
  const startAnew = () => go("home", begin());
  const pdf = h(
    "button.primary",
    { onclick: () => whileBusy(pdf, () => saveReport("pdf")) },
    icon("download"),
    t("計算書 PDF", "PDF report"),
  );
  const documents = [...REPORTS.map(item(saveReport)), item(saveNotes)(NOTES)];
  const others = { class: "primary", "aria-label": t("計算書の形式", "Other formats") };
  return [
    h("button", { onclick: startAnew }, t("新規", "New")),
    h("button", { onclick: chooseFile }, t("開く", "Open")),
    menu(t("保存", "Save"), SAVES.map(item(saveProject))),
    h("span.joined", pdf, menu(null, documents, others)),
  ];
}

function onKey(event) {
  const action = {
    z: event.shiftKey ? store.redo : store.undo,
    y: store.redo,
    s: () => saveProject("yaml"),
    o: chooseFile,
  }[event.key?.toLowerCase()];
  if (
    !(event.ctrlKey || event.metaKey) ||
    !action ||
    event.isComposing ||
    event.target.closest("dialog, .buckling")
  )
    return;
  event.preventDefault();
  commitTyping();
  action();
}

export function buildShell() {
  const onclick = (event) => {
    event.preventDefault();
    reloadAt(event.currentTarget.search + location.hash);
  };
  const language = h(
    "a.language",
    { href: `?lang=${t("en", "ja")}`, lang: t("en", "ja"), onclick },
    t("English", "日本語"),
  );
  fill(
    document.querySelector(".views"),
    RAIL.map((group) => h("div", group.map(railLink))),
  );
  fill(
    document.querySelector(".top"),
    titleField(),
    overall(),
    historyButtons(),
    fileButtons(),
    language,
  );
  document.querySelector(".top").after(unkeptWarning());
  addEventListener("keydown", onKey);
}
