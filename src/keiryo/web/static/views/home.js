import { chooseFile } from "../files.js";
import { fill, h, icon, iconButton } from "../lib/dom.js";
import { language, t } from "../lib/language.js";
import { dialog, toast } from "../lib/overlays.js";
import { valueAt } from "../lib/paths.js";
import { catalogue, keyAt } from "../state/catalogue.js";
import {
  allDrafts,
  begin,
  currentDraft,
  drafts,
  forget,
  isOpenElsewhere,
  resume,
} from "../state/drafts.js";
import * as store from "../state/store.js";
import { addEntry, examplesOf } from "./examples.js";
import { firstView, FORMS, go } from "./routes.js";

const REMARKS = {
  members: t("柱・はり・筋かいの断面検定", "Columns, beams and braces"),
  purlins: t("荷重の算定からたわみまで", "From the loads to the deflection"),
  trusses: t("屋根トラスの部材と接合部", "Roof trusses and their joints"),
  joints: t("ドリルねじ・ボルト・溶接", "Screws, bolts and welds"),
  footings: t("独立基礎・埋込み基礎・くい", "Pads, embedded posts and piles"),
  storeys: t("部材種別から Qun まで", "From member ranks to Qun"),
  fire: t("保有耐火時間の検証", "Fire resistance time"),
};

export function dropZone() {
  return h(
    "button.drop",
    { onclick: chooseFile },
    icon("open"),
    h(
      "b",
      t("ファイルをドロップ、またはクリックして開く", "Drop a file here, or click to open one"),
    ),
    h("small", "YAML, JSON, Excel, CSV, ST-Bridge"),
  );
}

export function templateTiles(suits = () => true) {
  const tile = ({ summary, project, original }) => {
    const onclick = () => {
      begin({ project, original });
      go(firstView());
    };
    return h("button.tile.small", { onclick }, summary);
  };
  const tiles = catalogue.templates.filter(({ project }) => suits(project)).map(tile);
  return [h("h2", t("例題を開く", "Open an example")), h("div.tiles", tiles)];
}

function formTile([name, form]) {
  const onclick = () =>
    store.read(form.path)?.length ? go(name) : addEntry(name, examplesOf(form)[0]);
  return h("button.tile", { onclick }, icon(name), h("b", form.title), h("small", REMARKS[name]));
}

/** What a project holds, such as "部材 C1、C2 ほか 3 件", which tells apart those without a title. */
function contentsOf(project) {
  const described = (block) => {
    const entries = valueAt(project, FORMS[block]?.path ?? [block]);
    if (!Array.isArray(entries)) return keyAt([block]).label;
    const names = entries.slice(0, 2).map((entry) => [entry?.id, entry?.section].join(" ").trim());
    const rest = entries.length - names.length;
    const more = rest > 0 ? t(` ほか ${rest} 件`, ` and ${rest} more`) : "";
    return `${keyAt([block]).label} ${names.join(t("、", ", "))}${more}`;
  };
  return catalogue.blocks
    .filter((block) => project[block])
    .map(described)
    .join(" / ");
}

function draftRow(draft) {
  const title = String(draft.project.title || draft.name || t("無題", "Untitled"));
  const time = new Date(draft.time).toLocaleString(language, {
    dateStyle: "short",
    timeStyle: "medium",
  });
  const isCurrent = draft.id === currentDraft().id;
  const open = async () => {
    if (isCurrent || (await resume(draft.id))) go(firstView());
    else toast(t("この作業は削除されています。", "That project has been removed."));
  };
  const confirm = async () => {
    const onclick = () => forget(draft.id).then(() => question.close());
    const inUse =
      (await isOpenElsewhere(draft.id)) &&
      h("p", h("b", t("この作業は別のタブで開いています。", "Another tab has it open.")));
    const warning = t(
      "このブラウザから削除します。元に戻せません。",
      "It is removed from this browser for good.",
    );
    const question = dialog(
      title,
      [inUse, warning],
      [h("button.primary", { onclick }, t("削除", "Remove"))],
    );
  };
  return h(
    "li",
    h(
      "div",
      h("button.link", { onclick: open }, title),
      h("small", contentsOf(draft.project)),
      h("small", isCurrent ? t("編集中", "Open now") : time),
    ),
    !isCurrent && iconButton("trash", t("削除", "Remove"), confirm),
  );
}

export function homeView({ signal }) {
  const recent = h("div");
  const list = async () => {
    const all = await allDrafts();
    const title = h("h2", t("このブラウザに残っている作業", "Work kept in this browser"));
    fill(recent, all.length > 0 && [title, h("ul.drafts", all.map(draftRow))]);
  };
  drafts.addEventListener("change", list, { signal });
  list();
  const lead = t(
    "薄板軽量形鋼造・アルミニウム合金造を検定し、構造計算書を作成します。計算はすべてこの PC の中で行います。",
    "Checks light-gauge steel and aluminium structures and writes the report. Nothing leaves this computer.",
  );
  return h(
    "div.page.scroll",
    h("h1", t("何を検定しますか", "What would you like to check?")),
    h("p.lead", lead),
    h("div.tiles.four", Object.entries(FORMS).map(formTile)),
    dropZone(),
    h("div.columns.uneven", h("div", templateTiles()), recent),
  );
}
