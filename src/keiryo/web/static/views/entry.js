// A live form: one member, purlin, joint, storey or fire member, checked as it is typed.

import { helpLine } from "../form/fields.js";
import { field, recordForm } from "../form/form.js";
import { removeButton } from "../form/naming.js";
import { reveal, showProblems } from "../form/problems.js";
import { ask, live } from "../lib/api.js";
import { fill, h, icon, iconButton } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { menu, toast } from "../lib/overlays.js";
import { startsWith, withValue } from "../lib/paths.js";
import { keepingPlace } from "../lib/place.js";
import { calculationPane } from "../results/calculation.js";
import { dot } from "../results/gauges.js";
import { keyAt, nameOf, shapeAt } from "../state/catalogue.js";
import { onOverview, overview } from "../state/overview.js";
import * as store from "../state/store.js";
import { addEntry, BLANK, examplesOf, usualKeys } from "./examples.js";
import { FORMS, go, only, onReveal } from "./routes.js";
import { sizingButton } from "./sizing.js";

const MOST_TABS = 6;

function startingPoints(name, signal) {
  const choice = (label, remark, example) =>
    h("button.tile", { onclick: () => addEntry(name, example) }, h("b", label), h("small", remark));
  const examples = examplesOf(FORMS[name]).map((one) => choice(one.label, one.remark, one));
  const hint = t(
    "近い例を選んで数値を書き換えると、入力と同時に検定します。",
    "Pick the nearest example and change its numbers. It is checked as you type.",
  );
  const blank = choice(BLANK, t("すべて自分で入力する", "Type everything yourself"));
  return h(
    "div.page.scroll",
    h("h1", FORMS[name].title),
    h("p.lead", hint),
    h("div.tiles", examples, blank),
    leftOver(FORMS[name], signal),
  );
}

/** Rooms outlast the last member that faced them, and stay in sight. */
function leftOver({ path, shares }, signal) {
  if (shares?.path[0] !== path[0] || !store.read(shares.path)) return undefined;
  const fields = h("div.fields.shared", field(keyAt(shares.path), shares.path, true));
  onOverview(() => overview.pending || showProblems(fields, overview.problems ?? []), signal);
  onReveal((wanted) => reveal(fields, wanted), signal);
  return fields;
}

function tabs(name, index) {
  const form = FORMS[name];
  const entries = store.read(form.path) ?? [];
  const title = (entry, i) => nameOf(shapeAt(form.path).item, entry) || `#${i + 1}`;
  if (entries.length > MOST_TABS) {
    const onchange = ({ target }) => go(`${name}/${target.selectedIndex}`);
    const option = (entry, i) => h("option", { selected: i === index }, title(entry, i));
    return h("select", { onchange, "aria-label": form.title }, entries.map(option));
  }
  return entries.map((entry, i) => {
    const isOwn = (subject) => subject.block === form.path[0] && subject.entry === i;
    const isWrong = overview.problems?.some(({ path }) => startsWith(path, [...form.path, i]));
    const status = isWrong ? "error" : overview.answer?.subjects.find(isOwn)?.gauge.status;
    const attributes = { href: `#${name}/${i}`, "aria-current": i === index && "page" };
    return h("a", attributes, status && dot(status), title(entry, i));
  });
}

function toolbar(name, index, signal) {
  const form = FORMS[name];
  const list = h("div.tabs");
  let drawn;
  onOverview(() => {
    const entries = store.read(form.path);
    // A long list is a drop-down without verdicts, which an edit would only close.
    if (drawn !== entries || entries?.length <= MOST_TABS) fill(list, tabs(name, index));
    drawn = entries;
  }, signal);
  const remove = () => {
    const rest = store.read(form.path).toSpliced(index, 1);
    const [block, inner] = form.path;
    const isAlone = !inner || Object.keys(store.read([block])).length === 1;
    if (rest.length) store.replace(form.path, rest);
    else store.replace(isAlone ? [block] : form.path, undefined);
    toast(t("削除しました。", "Removed."), { label: t("元に戻す", "Undo"), run: store.undo });
  };
  const copy = () => addEntry(name, { entry: store.read([...form.path, index]) });
  const choices = examplesOf(form).map((one) => [one.label, one.remark, () => addEntry(name, one)]);
  return h(
    "div.toolbar",
    list,
    menu([icon("plus"), t("追加", "Add")], [...choices, [BLANK, "", () => addEntry(name)]]),
    iconButton("copy", t("複製", "Duplicate"), copy),
    removeButton("trash", t("削除", "Remove"), remove),
  );
}

/** The entry's own fields, and those that it shares. */
function inputsOf(form, path) {
  const own = h("div", { "data-path": JSON.stringify(path) });
  const draw = () => {
    const featured = usualKeys(form, store.read(path));
    return fill(own, recordForm(shapeAt(form.path).item, path, { featured }));
  };
  own.addEventListener("change", ({ target }) => {
    const kindPath = [...path, form.kind];
    if (target.closest("[data-path]").dataset.path === JSON.stringify(kindPath))
      keepingPlace(own, draw);
  });
  const parts = [form.hint && h("p.hint", form.hint), draw()];
  if (form.shares) {
    const { path: at, featured } = form.shares;
    const shared = h("div.fields.shared", field({ ...keyAt(at), featured }, at, true));
    // An example brings a site or a soil of its own, which must not go unnoticed at the end of the form.
    // A record of soundings is the user's own, and would push the entry out of sight.
    const isFirst = at.length === 1 && !store.read([...at, "soundings"]);
    parts.splice(isFirst ? 0 : parts.length, 0, shared);
  }
  return h("div.scroll.padded", parts);
}

/** The entries of one mark take one section, so they are sized together. */
function markOf(form, index) {
  const entries = store.read(form.path);
  const markAt = (i) => String(entries[i].mark ?? entries[i].id);
  const indexes = [...entries.keys()].filter((i) => markAt(i) === markAt(index));
  const others = indexes.filter((i) => i !== index).map((i) => entries[i].id);
  const [at, names] = [form.path.length, others.slice(0, MOST_TABS).join(t("、", ", "))];
  const more = others.length > MOST_TABS ? t(" ほか", " and others") : "";
  return {
    project: withValue(
      only(form.path[0]),
      form.path,
      indexes.map((i) => entries[i]),
    ),
    place: (path) =>
      startsWith(path, form.path) && path.length > at ? path.with(at, indexes[path[at]]) : path,
    tell:
      others.length > 0 &&
      t(
        `同じ符号の ${names}${more} も、同じ断面になります。`,
        `${names}${more} of the same mark take the same section.`,
      ),
  };
}

function editor(name, index, signal) {
  const form = FORMS[name];
  const [block] = form.path;
  const path = [...form.path, index];
  const entry = form.together ? index : 0;
  const alone = () =>
    form.together ? only(block) : withValue(only(block), form.path, [store.read(path)]);
  const inWhole = (inner) =>
    startsWith(inner, [...form.path, entry]) ? [...path, ...inner.slice(path.length)] : inner;
  const renumbered = (text) =>
    text.replace(`${form.path.at(-1)}[${entry}]`, `${form.path.at(-1)}[${index}]`);

  const inputs = inputsOf(form, path);
  const located = (gauge) => ({
    ...gauge,
    entry: inWhole(gauge.entry),
    missing: gauge.missing.map(inWhole),
  });
  const pane = calculationPane({ tools: form.sizable && sizingButton(() => markOf(form, index)) });
  let latest = {};

  /** Only the check of the whole project can see that an id is used twice. */
  const clashes = () =>
    (!overview.pending && overview.problems?.filter((p) => startsWith(p.path, path))) || [];

  function showLatest() {
    const isClash = latest.answer && clashes().length > 0;
    const outcome = isClash ? { problems: clashes(), failure: "error" } : latest;
    const wanted = outcome.answer?.checks.flatMap((gauge) => gauge.missing);
    pane.show(outcome);
    showProblems(inputs, outcome.problems ?? [], wanted);
  }

  const update = live({
    signal,
    question: () => ask("calculation", { project: alone(), block, entry }),
    stale() {
      latest = {};
      pane.stale();
    },
    show({ answer, problems, failure }) {
      for (const notice of answer?.notices ?? []) notice.message = renumbered(notice.message);
      latest = {
        failure,
        answer: answer && { ...answer, checks: answer.checks.map(located) },
        problems: problems?.map((each) => ({ ...each, path: inWhole(each.path) })),
      };
      showLatest();
    },
  });
  const isOfAnother = (wanted) => startsWith(wanted, form.path) && !startsWith(wanted, path);
  onReveal((wanted) => !isOfAnother(wanted) && reveal(inputs, wanted), signal);
  onOverview(() => latest.answer && clashes().length && showLatest(), signal);
  store.on("edit", update, signal);
  update();
  return h(
    "div.split",
    h("section.inputs", toolbar(name, index, signal), inputs, helpLine(inputs)),
    h("section.outputs.scroll", pane.element),
  );
}

export function entryView({ name, argument, signal }) {
  const count = store.read(FORMS[name].path)?.length ?? 0;
  if (!count) return startingPoints(name, signal);
  return editor(name, Math.max(0, Math.min(Math.trunc(argument) || 0, count - 1)), signal);
}
