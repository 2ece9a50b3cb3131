// The signature curve of any section, where pointing shows the mode.

import { drawChart, kindOf, KINDS, pointsOf } from "../buckling/chart.js";
import { drawSection, waveStage } from "../buckling/mode.js";
import { control } from "../form/control.js";
import { showProblems } from "../form/problems.js";
import { ask, live } from "../lib/api.js";
import { fill, h, segments, svg } from "../lib/dom.js";
import { figures, t } from "../lib/language.js";
import { recall, remember } from "../lib/storage.js";
import { problemList } from "../results/calculation.js";
import * as store from "../state/store.js";
import { only } from "./routes.js";

const KEPT = "keiryo.buckling";
const USUAL = { section: "C-150x65x20x1.6", material: "SSC400", load: "P" };
const LOADS = [
  ["P", t("軸圧縮", "Compression")],
  ...["Mx", "-Mx", "My", "-My"].map((load) => [load, load.replace("-", "−")]),
];
const WAITING = t(
  "解析しています。初回だけ計算ルーチンのコンパイルに 20 秒ほどかかります。",
  "Analysing. The first run ever takes some 20 s, to compile the solver.",
);

const PURE = t(
  "曲線に局部座屈の極小がないため、局部座屈だけを生じさせたときの値です。",
  "The curve has no local minimum, so this is the stress of the pure local mode.",
);

function firstQuestion() {
  const { section, material } = store.read(["members", 0]) ?? {};
  return {
    ...USUAL,
    ...(section && material && { section, material }),
    ...JSON.parse(recall("localStorage", KEPT)),
  };
}

function readout(point) {
  const share = ({ label, colour }, i) =>
    h(
      "div",
      h("span", label),
      h(
        "span.bar",
        h("span", { style: { width: `${point.shares[i] * 100}%`, background: colour } }),
      ),
      h("output", `${Math.round(point.shares[i] * 100)} %`),
    );
  return [
    h("h2", { style: { color: kindOf(point).colour } }, kindOf(point).label),
    h("p", h("output.stress", figures(point.stress)), " N/mm²"),
    h(
      "p.muted",
      t("半波長 ", "Half-wavelength "),
      h("output.length", figures(point.length)),
      " mm",
    ),
    h("div.shares", KINDS.map(share).reverse()),
    point.critical?.name === "local" &&
      point.shares[2] === 1 &&
      !point.minimum &&
      h("p.muted", PURE),
  ];
}

export function bucklingView({ signal }) {
  const question = firstQuestion();
  const chart = svg("svg.chart", {
    tabindex: 0,
    role: "img",
    "aria-label": t("座屈曲線", "Signature curve"),
  });
  const section = svg("svg.section");
  const wave = waveStage(signal);
  const [values, minima, message] = [
    h("div.readout"),
    h("div.minima"),
    h("div", h("p.empty", WAITING)),
  ];
  const body = h(
    "div.modes",
    { hidden: true },
    h("div.panel", chart),
    h("div.panel.mode", h("div", section, values), wave.canvas),
  );

  function showSignature(signature) {
    const points = pointsOf(signature);
    const moveTo = drawChart(chart, points, signature.ceiling, (point) => {
      drawSection(section, signature, point.shape, kindOf(point).colour);
      fill(values, readout(point));
      wave.show(signature, point);
    });
    const critical = points.filter((point) => point.critical);
    const button = (point) =>
      h(
        "button",
        { onclick: () => moveTo(point) },
        h("i", { style: { background: point.critical.colour } }),
        point.critical.label,
        h("b", figures(point.stress)),
      );
    fill(minima, critical.map(button));
    moveTo(critical[0] ?? points.at(-1));
  }

  const update = live({
    signal,
    question: () => ask("buckling", { ...question, project: only() }),
    stale: () => body.classList.add("stale"),
    show({ answer, problems = [] }) {
      const others = problems.filter(({ path }) => !Object.hasOwn(question, path[0]));
      body.classList.remove("stale");
      body.hidden = minima.hidden = !answer;
      showProblems(inputs, problems);
      fill(message, others.length > 0 && problemList(others));
      if (answer) showSignature(answer);
    },
  });

  const set = (name) => (value) => {
    question[name] = value ?? "";
    remember("localStorage", KEPT, JSON.stringify(question));
    update();
  };
  const input = (name, label) => {
    const box = h("span.box", control({ kind: "name" }, { name }, question[name], set(name)));
    return h(
      "div.field",
      { "data-path": JSON.stringify([name]) },
      h("label", h("span.caption", label), box),
    );
  };
  const load = h(
    "div.field",
    h("span.caption", t("荷重", "Load")),
    segments(LOADS, question.load, set("load")),
  );
  const inputs = h(
    "div.question",
    input("section", t("断面", "Section")),
    input("material", t("材料", "Material")),
    load,
    minima,
  );
  update();
  return h("div.buckling", inputs, message, body);
}
