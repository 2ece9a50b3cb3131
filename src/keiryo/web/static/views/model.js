// A building or frame in 3D, beside its results and its input.

import { helpLine } from "../form/fields.js";
import { field } from "../form/form.js";
import { reveal, showProblems } from "../form/problems.js";
import { ask, live } from "../lib/api.js";
import { fill, h, segments } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { keepingPlace, scrollBack, scrollOf, scrollWhenFilled } from "../lib/place.js";
import { calculationPane, problemList } from "../results/calculation.js";
import { byGravity, noticeList, subjectTable } from "../results/gauges.js";
import { newSettings, viewer } from "../scene/viewer.js";
import { keyAt } from "../state/catalogue.js";
import { currentDraft } from "../state/drafts.js";
import * as store from "../state/store.js";
import { dropZone, templateTiles } from "./home.js";
import { goToInput, MODEL_BLOCKS, MODELS, only, onReveal } from "./routes.js";
import { sectionFields } from "./sections.js";
import { sizingButton } from "./sizing.js";

const PAUSE = 250;
const CONDITIONS = ["site", "soil"];
const TABS = [
  ["results", t("検定結果", "Results")],
  ["calculation", t("計算内容", "Calculation")],
  ["sections", t("断面", "Sections")],
  ["input", t("敷地・荷重・形状", "Site, loads, shape")],
];

const LOADS_AS_GIVEN = t(
  "架構の荷重は、ケース G、P、S、W…、K… ごとに入力します（Z は上向きが正）。敷地から荷重は作りません。",
  "A frame takes its loads by case: G, P, S, W… and K…, with Z up. None is made from the site.",
);

let settings;

function invitation() {
  const hint = t(
    "建物や架構を含むプロジェクト、Excel ブック、ST-Bridge ファイルを開くと、ここに表示します。",
    "Open a project or workbook with a building or a frame, or an ST-Bridge file, to see it here.",
  );
  const tiles = templateTiles((project) => MODELS.some((block) => project[block]));
  return h("div.page", h("h1", t("建物・架構", "Building")), h("p.lead", hint), dropZone(), tiles);
}

function inputFields(block) {
  const group = (name, isOpen, featured) => field({ ...keyAt([name]), featured }, [name], isOpen);
  if (block === "building")
    return h(
      "div.fields",
      group("site", true),
      group("soil"),
      group(block),
      store.read(["frame"]) && group("frame"),
    );
  return [
    h("p.muted", LOADS_AS_GIVEN),
    h("div.fields", group(block, true, ["loads"]), group("site")),
  ];
}

/** The section of the chosen part, to try another while its calculation is in sight. */
function partInput(block, source) {
  const more =
    source && h("button", { onclick: () => goToInput(source) }, t("入力を表示", "Show its input"));
  return h("div.part", source && sectionFields(block, [...source, "section"]), more);
}

function unchecked(id) {
  return h("p.empty", t(`${id} には検定項目がありません。`, `${id} has no check of its own.`));
}

function workspace(block, signal) {
  const project = () => only(...MODEL_BLOCKS);
  const pane = calculationPane();
  const [errors, results, body] = [h("div"), h("div.padded.stale"), h("div.scroll")];
  const tabs = h("div.toolbar");
  const help = helpLine(body);
  let [problems, wanted, cases] = [[], [], []];
  let parts = new Map();
  /** The ids that have checks; undefined while the model has none at all. */
  let checked;
  let failure;
  let isNewSelection = false;
  const hasChecks = () => settings.selected && (checked?.has(settings.selected) ?? true);

  const model = viewer({ settings, signal, onSelect: select, onCase: () => updateForces() });
  const prompt = h(
    "p.empty",
    t("モデルの部材をクリックしてください。", "Click a member of the model."),
  );
  const contents = {
    results: () => results,
    calculation() {
      if (!settings.selected) return prompt;
      const input = partInput(block, parts.get(settings.selected)?.source);
      return [input, hasChecks() ? pane.element : unchecked(settings.selected)];
    },
    sections() {
      const sizing = sizingButton(() => ({ project: project() }));
      return h("div.padded", h("p", sizing), h("div.fields", sectionFields(block)));
    },
    input: () => h("div.padded", inputFields(block)),
  };

  function openTab(tab) {
    if (body.firstChild) settings.scrolls[settings.tab] = scrollOf(body);
    settings.tab = tab;
    fill(help);
    fill(tabs, segments(TABS, tab, openTab));
    showProblems(fill(body, contents[tab]()), problems, wanted);
    scrollWhenFilled(body, settings.scrolls[tab] ?? 0);
  }

  function select(id, within = block) {
    Object.assign(settings, { selected: id, within });
    isNewSelection = true;
    model.show({});
    updateCalculation();
    if (id || settings.tab === "calculation") openTab(id ? "calculation" : "results");
    if (id) scrollWhenFilled(body, 0);
  }

  /** The diagrams turn to the case that governs a member as it is selected. */
  function followGoverningCase({ checks }) {
    const governing = checks.toSorted(byGravity).find((gauge) => cases.includes(gauge.case));
    if (isNewSelection && governing) {
      settings.case = governing.case;
      model.show({});
      updateForces();
    }
    isNewSelection = false;
  }

  const updateCalculation = live({
    signal,
    question: async () =>
      hasChecks() &&
      checked &&
      ask("calculation", {
        project: project(),
        block: settings.within,
        subject: settings.selected,
      }),
    stale: pane.stale,
    show(outcome) {
      if (outcome.answer) followGoverningCase(outcome.answer);
      if (failure) pane.show({ failure });
      else if (outcome.answer || outcome.problems) pane.show(outcome);
    },
  });

  const updateForces = live({
    signal,
    question: async () =>
      settings.mode !== "ratio" &&
      settings.case &&
      ask("forces", { project: project(), block, case: settings.case }),
    show: ({ answer }) => model.show({ state: answer || undefined }),
  });

  const update = live({
    signal,
    wait: PAUSE,
    question: () => ask("scene", { project: project(), block }),
    stale() {
      updateCalculation.withdraw();
      updateForces.withdraw();
      for (const each of [results, model.element, pane.element]) each.classList.add("stale");
    },
    show(outcome) {
      const { scene, overview } = outcome.answer ?? {};
      const subjects = overview?.subjects ?? [];
      const [wasDrawn, hadChecks] = [parts.size > 0, hasChecks()];
      if (scene) [parts, cases] = [new Map(scene.parts.map((p) => [p.id, p])), scene.cases];
      const gauges = new Map(scene?.parts.flatMap(({ id, gauge }) => (gauge ? [[id, gauge]] : [])));
      checked = overview && new Set([...gauges.keys(), ...subjects.map(({ id }) => id)]);
      problems = outcome.problems ?? outcome.answer.problems;
      wanted = overview?.headlines.flatMap(({ gauge }) => gauge.missing) ?? [];
      for (const each of [results, model.element]) each.classList.remove("stale");
      model.show({ ...(scene && { scene }), gauges });
      failure = overview ? undefined : (outcome.failure ?? "error");
      if (settings.selected && !hasChecks() && !parts.has(settings.selected)) select(undefined);
      else if (settings.tab === "calculation" && (!wasDrawn || hadChecks !== hasChecks())) {
        keepingPlace(body, () => openTab("calculation"));
      }
      fill(errors, problems.length > 0 && problemList(problems));
      fill(
        results,
        overview && [
          subjectTable(subjects, (s) => select(s.id, s.block)),
          noticeList(overview.notices),
        ],
      );
      showProblems(body, problems, wanted);
      if (settings.tab !== "calculation") scrollBack(body);
      updateForces();
      updateCalculation();
    },
  });

  store.on("edit", update, signal);
  const isOwn = ([key]) => [...CONDITIONS, ...MODEL_BLOCKS].includes(key);
  onReveal((path) => isOwn(path) && (openTab("input"), reveal(body, path)), signal);
  addEventListener("show-subject", ({ detail }) => select(detail.id, detail.block), { signal });
  openTab(settings.tab ?? "results");
  update();
  return h("div.split.model", model.element, h("section.side", tabs, errors, body, help));
}

export function modelView({ signal }) {
  const block = MODELS.find((name) => store.read([name]));
  if (!block) return invitation();
  if (settings?.draft !== currentDraft().id)
    settings = { ...newSettings(), scrolls: {}, draft: currentDraft().id };
  return workspace(block, signal);
}
