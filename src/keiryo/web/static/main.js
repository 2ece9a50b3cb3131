import { acceptDrops, showOpened } from "./files.js";
import { commitTyping } from "./form/naming.js";
import { ask } from "./lib/api.js";
import { fill } from "./lib/dom.js";
import { t } from "./lib/language.js";
import { toast, withdrawOffer } from "./lib/overlays.js";
import { keepingPlace } from "./lib/place.js";
import { buildShell } from "./shell.js";
import { restore } from "./state/drafts.js";
import * as store from "./state/store.js";
import { bucklingView } from "./views/buckling.js";
import { entryView } from "./views/entry.js";
import { homeView } from "./views/home.js";
import { modelView } from "./views/model.js";
import { FORMS, takeRequest } from "./views/routes.js";
import { settingsView } from "./views/settings.js";
import { summaryView } from "./views/summary.js";
import { tableView } from "./views/table.js";

const VIEWS = new Map([
  ["home", homeView],
  ...Object.keys(FORMS).map((name) => [name, entryView]),
  ["table", tableView],
  ["model", modelView],
  ["buckling", bucklingView],
  ["settings", settingsView],
  ["summary", summaryView],
]);

const main = document.querySelector("main");
let leaving;

function showView() {
  const [asked, argument] = location.hash.slice(1).split("/");
  const name = VIEWS.has(asked) ? asked : "home";
  const { path, subject } = takeRequest();
  leaving?.abort();
  leaving = new AbortController();
  for (const link of document.querySelectorAll("[data-view]")) {
    link.ariaCurrent = link.dataset.view === name ? "page" : null;
  }
  fill(main, VIEWS.get(name)({ name, argument, signal: leaving.signal }));
  if (subject) dispatchEvent(new CustomEvent("show-subject", { detail: subject }));
  if (path) dispatchEvent(new CustomEvent("reveal", { detail: path }));
}

addEventListener("error", ({ message }) =>
  toast(t("画面の内部エラー: ", "Internal error: ") + message),
);

buildShell();
acceptDrops();
const served = await ask("served");
const { isNewFile, isEdited } = await restore(served);
store.on("replace", ({ detail: move }) => keepingPlace(main, showView, move));
addEventListener("beforeunload", commitTyping, { capture: true });
store.on("change", withdrawOffer);
addEventListener("hashchange", showView);
showView();
if (isNewFile) showOpened(served);
if (isEdited) {
  const reset = {
    label: t("ファイルの内容に戻す", "Back to the file"),
    run: () => store.replace([], served.project),
  };
  toast(
    t("前回の編集の続きを表示しています。", "These are your earlier edits of the file."),
    reset,
  );
}
