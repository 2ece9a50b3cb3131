// Opening, saving and reports. Files are uploaded and downloaded: the server opens no path.

import { ask, download, settled } from "./lib/api.js";
import { h } from "./lib/dom.js";
import { t } from "./lib/language.js";
import { dialog, listDialog, toast } from "./lib/overlays.js";
import { problemList } from "./results/calculation.js";
import { catalogue } from "./state/catalogue.js";
import { begin, currentDraft, whole } from "./state/drafts.js";
import * as store from "./state/store.js";
import { firstView, go } from "./views/routes.js";

const SUFFIXES = ".yaml,.yml,.json,.xlsx,.xlsm,.csv,.tsv,.txt,.stb,.xml";
const SUFFIXES_OF = { yaml: /\.ya?ml$/i, xlsx: /\.xls[xm]$/i };

export function showOpened({ name, warnings, unread }) {
  go(firstView());
  const opened = t(`${name} を開きました。`, `Opened ${name}.`);
  if (unread.length + warnings.length) listDialog(opened, [...unread, ...warnings]);
  else toast(opened);
}

async function openFile(file) {
  const title = t(`${file.name} を開けません`, `Cannot open ${file.name}`);
  const most = catalogue.upload_bytes / 1e6;
  if (file.size > catalogue.upload_bytes) {
    const advice = t(
      `上限の ${most} MB を超えています。keiryo check を使ってください。`,
      `It is larger than the limit of ${most} MB. Use keiryo check.`,
    );
    return listDialog(title, [advice]);
  }
  document.body.classList.add("waiting");
  const { answer, problems } = await settled(ask("open", file, { name: file.name }));
  document.body.classList.remove("waiting");
  if (problems) return listDialog(title, problems);
  begin({ ...answer, id: undefined });
  showOpened(answer);
}

export function chooseFile() {
  const onchange = ({ target }) => target.files[0] && openFile(target.files[0]);
  h("input", { type: "file", accept: SUFFIXES, onchange }).click();
}

export function acceptDrops() {
  const hover = (isOver) => (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", isOver);
    if (event.type === "drop") openFile(event.dataTransfer.files[0]);
  };
  addEventListener("dragover", hover(true));
  addEventListener("dragleave", hover(false));
  addEventListener("drop", hover(false));
}

function stem() {
  const name = currentDraft().name.replace(/\.[^.]*$/, "") || String(store.read(["title"]) ?? "");
  return name.replace(/[\\/:*?"<>|\s]+/g, "_").slice(0, 80) || "keiryo";
}

async function deliver(route, body, nameFor) {
  const { answer, problems } = await settled(download(route, body, nameFor));
  if (problems)
    dialog(t("ファイルを作成できません", "The file cannot be made"), problemList(problems));
  else if (answer.warnings.length) listDialog(answer.name, answer.warnings);
}

/** A file gets the name of the one that was opened only if it was written into that one. */
export function saveProject(format) {
  const { name, original, workbook } = currentDraft();
  const from = { yaml: { original }, xlsx: { workbook } }[format] ?? {};
  const isAlike = SUFFIXES_OF[format]?.test(name);
  const nameFor = (warnings) => {
    const isKept = Object.values(from).some(Boolean) && !warnings.length;
    return isAlike && isKept ? name : `${stem()}${isAlike ? "_keiryo" : ""}.${format}`;
  };
  return deliver(`save/${format}`, { project: store.read(), ...from }, nameFor);
}

export function saveReport(format) {
  return deliver(`report/${format}`, whole(), () => `${stem()}_${t("計算書", "report")}.${format}`);
}

export function saveNotes(format) {
  return deliver(`notes/${format}`, whole(), () => `${stem()}_${t("注記", "notes")}.${format}`);
}
