// The 3D model with its controls.

import { fill, h, segments } from "../lib/dom.js";
import { figures, t } from "../lib/language.js";
import { badge } from "../results/gauges.js";
import { catalogue } from "../state/catalogue.js";
import { exaggeration } from "./diagrams.js";
import { paint, paintAxes, partsInSight } from "./painter.js";
import { pick } from "./picking.js";
import { cornersOf } from "./solids.js";
import { newCamera, OBLIQUE, Stage } from "./stage.js";

const FORCES = {
  N: t("軸力 kN（青：圧縮、赤：引張）", "Axial force, kN (blue compression, red tension)"),
  Mx: t("曲げモーメント Mx kN·m（引張側に描画）", "Moment Mx, kN·m, on the tension side"),
  My: t("曲げモーメント My kN·m（引張側に描画）", "Moment My, kN·m, on the tension side"),
  Q: t("せん断力 Q kN", "Shear Q, kN"),
  Qx: t("せん断力 Qx kN", "Shear Qx, kN"),
};
const MODES = [
  ["ratio", t("検定比", "Ratio")],
  ...Object.keys(FORCES).map((name) => [name, name]),
  ["shape", t("変形", "Deformed")],
];
const LABELS = [
  ["values", t("数値", "Values")],
  ["ids", t("符号", "Marks")],
  ["nodes", t("節点", "Nodes")],
  ["none", t("なし", "None")],
];
// Those that face a grid line in X, and one in Y.
const ELEVATIONS = [Math.PI / 2, 0].map((yaw) => ({ yaw, pitch: 0 }));
const ANGLES = [
  ["3D", OBLIQUE],
  [t("平面", "Plan"), { yaw: 0, pitch: Math.PI / 2 }],
  ["XZ", ELEVATIONS[1]],
  ["YZ", ELEVATIONS[0]],
];

export const newSettings = () => ({
  camera: newCamera(),
  mode: "ratio",
  labels: "values",
  magnify: 1,
});

function legendOf(view) {
  const swatch = ({ colour, label }) => h("span", h("i", { style: { background: colour } }), label);
  if (view.mode === "ratio") return catalogue.legend.map(swatch);
  if (!view.state)
    return (
      view.scene?.cases.length === 0 && t("解析結果がありません。", "There is no analysis to show.")
    );
  if (view.mode !== "shape") return FORCES[view.mode];
  const [most, times] = [
    figures(view.state.greatest_displacement, 3),
    figures(exaggeration(view), 2),
  ];
  return t(
    `最大変位 ${most} mm（${times} 倍で表示）`,
    `Greatest displacement ${most} mm, shown × ${times}`,
  );
}

/**
 * `settings` outlive the view. `onSelect(id)` follows a click, and `onCase()` asks for the forces
 * of `settings.case`.
 */
export function viewer({ settings, signal, onSelect, onCase }) {
  const view = { gauges: new Map() };
  const [legend, tip] = [h("div.legend"), h("div.tip", { hidden: true })];
  let parts = [];

  const stage = new Stage({
    camera: settings.camera,
    label: t("架構の3次元表示", "The structure in 3D"),
    signal,
    paint(context, project) {
      if (view.scene) parts = paint(context, project, { ...view, ...settings, size: stage.size });
      paintAxes(context, stage);
    },
    click: (pointer) => onSelect(pick(parts, pointer)),
    hover(pointer) {
      const hovered = pointer && pick(parts, pointer);
      const gauge = view.gauges.get(hovered);
      if (hovered !== view.hovered) show({ hovered });
      tip.hidden = !hovered;
      if (!hovered) return;
      fill(
        tip,
        h("b", hovered),
        gauge && [
          gauge.label,
          gauge.ratio !== null && h("output", gauge.shown),
          badge(gauge.status),
        ],
      );
      const left = Math.min(pointer[0] + 14, stage.canvas.clientWidth - tip.offsetWidth - 4);
      Object.assign(tip.style, { left: `${left}px`, top: `${pointer[1] + 16}px` });
    },
  });

  const cases = h("select", {
    "aria-label": t("荷重ケース", "Load case"),
    onchange: () => onCase((settings.case = cases.value)),
  });
  const magnifier = h("input", {
    type: "range",
    min: -2,
    max: 2,
    step: 0.1,
    value: Math.log2(settings.magnify),
    title: t("図の倍率", "Scale of the diagram"),
    oninput: () => set({ magnify: 2 ** magnifier.value }),
  });

  const modes = segments(MODES, settings.mode, (mode) => onCase(set({ mode })));
  const labels = segments(LABELS, settings.labels, (chosen) => set({ labels: chosen }));
  const slices = h("select", {
    hidden: true,
    "aria-label": t("階・通り", "Storey or grid line"),
    onchange() {
      takeSlice();
      const { axis } = settings.slice ?? {};
      stage.look(axis < 2 ? ELEVATIONS[axis] : OBLIQUE);
    },
  });

  const foundation = h(
    "label.switch",
    { hidden: true },
    h("input", {
      type: "checkbox",
      checked: !settings.hidesFoundation,
      onchange({ target }) {
        set({ hidesFoundation: !target.checked });
        takeSlice();
      },
    }),
    t("基礎", "Foundation"),
  );

  function takeSlice() {
    settings.slice = view.scene.slices[slices.selectedIndex - 1];
    stage.frame(partsInSight(view.scene, settings).flatMap(cornersOf));
  }

  function set(changes) {
    Object.assign(settings, changes);
    show({});
  }

  /** Any of { scene, gauges, state }. */
  function show(changes) {
    Object.assign(view, changes);
    if (changes.scene) {
      const { cases: names, slices: all, diagrams } = changes.scene;
      const option = ({ name }) => h("option", { selected: name === settings.slice?.name }, name);
      fill(slices, h("option", t("全体", "Whole")), all.map(option)).hidden = !all.length;
      takeSlice();
      foundation.hidden = !changes.scene.parts.some((part) => part.depth);
      labels.children[2].hidden = !Object.keys(changes.scene.nodes).length;
      MODES.forEach(
        ([mode], i) => (modes.children[i].disabled = i > 0 && !diagrams.includes(mode)),
      );
      if (names.length && !names.includes(settings.case)) settings.case = names[0];
      fill(
        cases,
        names.map((name) => h("option", { value: name }, changes.scene.case_labels[name] ?? name)),
      );
    }
    cases.value = settings.case;
    cases.hidden = magnifier.hidden = settings.mode === "ratio" || !view.scene?.cases.length;
    fill(legend, legendOf({ ...view, ...settings, size: stage.size }));
    stage.draw();
  }

  const look = ([label, angles]) => h("button", { onclick: () => stage.look(angles) }, label);
  const element = h(
    "section.viewer",
    h("div.toolbar", modes, cases, magnifier, foundation),
    h(
      "div.canvas",
      stage.canvas,
      tip,
      legend,
      h("div.corner", slices, labels, h("div.segments", ANGLES.map(look))),
    ),
  );
  show({});
  return { element, show };
}
