// Every key of the project that no other view edits: the cover, the site, own sections and so on.

import { recordForm } from "../form/form.js";
import { reveal, showProblems } from "../form/problems.js";
import { h } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { catalogue, keysOf, PROJECT } from "../state/catalogue.js";
import { onOverview, overview } from "../state/overview.js";
import { onReveal } from "./routes.js";

// A table of forces is a file, which the app never reads: it takes a paste instead.
const HIDDEN = ["keiryo", "forces_from", ...catalogue.blocks];

const wanted = () => overview.answer?.headlines.flatMap(({ gauge }) => gauge.missing);

export function settingsView({ signal }) {
  const keys = keysOf(PROJECT).filter((key) => !HIDDEN.includes(key.name));
  const part = (title, isCover) => {
    const featured = keys
      .filter((key) => (key.shape.kind === "prose") === isCover)
      .map((key) => key.name);
    const omit = keysOf(PROJECT)
      .map((key) => key.name)
      .filter((name) => !featured.includes(name));
    return h("div", h("h2", title), recordForm(PROJECT, [], { featured, omit }));
  };
  const parts = [
    part(t("計算書の表紙", "Cover of the report"), true),
    part(t("共通の条件", "Common conditions"), false),
  ];
  const page = h("div.page.scroll", h("div.columns", parts));
  onOverview(
    () => overview.pending || showProblems(page, overview.problems ?? [], wanted()),
    signal,
  );
  onReveal((path) => reveal(page, path), signal);
  return page;
}
