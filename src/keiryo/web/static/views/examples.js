// New entries start from those of the templates, which are designs that pass.

import { t } from "../lib/language.js";
import { freeName, valueAt, withValue } from "../lib/paths.js";
import { catalogue, keyOf, keysOf, shapeAt } from "../state/catalogue.js";
import * as store from "../state/store.js";
import { shownAs } from "../form/control.js";
import { FORMS, go } from "./routes.js";

const DEFINITIONS = { section: "sections", material: "materials" };

/** { entry, project, label, remark } for each entry that suits a form, the simplest first. */
export function examplesOf(form) {
  const kind = keyOf(shapeAt(form.path).item, form.kind);
  const own = withValue({}, form.path, form.examples);
  const found = [own, ...catalogue.templates.map(({ project }) => project)].flatMap((project) =>
    (valueAt(project, form.path) ?? []).map((entry) => ({
      entry,
      project,
      label: shownAs(kind.shape, entry[form.kind] ?? kind.default),
      remark: [entry.section, entry.material].filter(Boolean).join("　"),
    })),
  );
  const standsAlone = ({ entry, project }) =>
    Object.entries(DEFINITIONS).every(([key, block]) => !valueAt(project, [block, entry[key]]));
  const isFirst = (one, index, all) =>
    index === all.findIndex((other) => other.label === one.label);
  return found.filter(standsAlone).filter(isFirst);
}

/** The keys that examples of the same kind give, which are those worth showing first. */
export function usualKeys(form, entry) {
  const examples = examplesOf(form).map((example) => example.entry);
  const alike = examples.filter((example) => example[form.kind] === entry[form.kind]);
  const source = alike.length || Object.keys(entry).length > 2 ? alike : examples.slice(0, 1);
  const required = keysOf(shapeAt(form.path).item).filter((key) => key.required);
  const first = ["id", form.kind, "material", "section"].filter(
    (name) => name === form.kind || required.some((key) => key.name === name),
  );
  return [
    ...first,
    ...required.map((key) => key.name),
    ...(form.usual ?? []),
    ...source.flatMap(Object.keys),
  ];
}

/** What the user has given of the shared key stays; a list gains the entries that it lacks. */
function withShared(project, { path }, example) {
  const [own, theirs] = [valueAt(project, path), valueAt(example.project, path)];
  if (!Array.isArray(theirs)) return own ? project : withValue(project, path, theirs);
  const isNew = ({ id }) => !own?.some((each) => each.id === id);
  return withValue(project, path, [...(own ?? []), ...theirs.filter(isNew)]);
}

/** Adds an example, a copy ({ entry }) or a blank entry, and shows it. */
export function addEntry(name, example = { entry: {} }) {
  const form = FORMS[name];
  const entries = store.read(form.path) ?? [];
  const ids = entries.flatMap((entry) => entry.id ?? []);
  const entry = { ...example.entry, id: freeName(String(example.entry.id ?? "A1"), ids) };
  const project =
    example.project && form.shares ? withShared(store.read(), form.shares, example) : store.read();
  const added = ((example.project && form.variants) || [{}]).map((own) => ({ ...entry, ...own }));
  store.write([], withValue(project, form.path, [...entries, ...added]));
  go(`${name}/${entries.length}`);
}

export const BLANK = t("空欄から", "Blank");
