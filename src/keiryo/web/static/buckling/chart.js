// The signature curve. Pointing at it, or the arrow keys, choose a half-wavelength.

import { fill, svg } from "../lib/dom.js";
import { figures, t } from "../lib/language.js";

const [WIDTH, HEIGHT] = [680, 540];
const [LEFT, RIGHT, TOP, BOTTOM] = [58, WIDTH - 14, 26, HEIGHT - 44];
const SNAP = 7;

/** In the order of a mode's shares. */
export const KINDS = [
  { name: "global", label: t("全体座屈", "Global"), colour: "#56626f" },
  { name: "distortional", label: t("ゆがみ座屈", "Distortional"), colour: "#d98a00" },
  { name: "local", label: t("局部座屈", "Local"), colour: "#1f6fd0" },
];

export const kindOf = (point) =>
  point.critical ?? KINDS[point.shares.indexOf(Math.max(...point.shares))];

/** The points of the curve, with the critical modes among them. */
export function pointsOf(signature) {
  const { lengths, stresses, shares, shapes } = signature;
  const points = lengths.map((length, i) => ({
    length,
    stress: stresses[i],
    shares: shares[i],
    shape: shapes[i],
  }));
  const critical = KINDS.filter(({ name }) => signature[name]).map((kind) => {
    const mode = signature[kind.name];
    const near = points.find((point) => point.length >= mode.length) ?? points.at(-1);
    const dot = mode.shape
      .flat()
      .reduce((sum, value, i) => sum + value * near.shape[i >> 1][i & 1], 0);
    const shape = dot < 0 ? mode.shape.map(([x, y]) => [-x, -y]) : mode.shape;
    return { ...mode, shape, critical: kind };
  });
  return [...points, ...critical].sort((a, b) => a.length - b.length);
}

function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 5, 10].find((step) => step * power >= rough);
}

function axes(x, y, low, high, top, step) {
  const marks = [];
  for (let decade = 10 ** Math.floor(Math.log10(low)); decade < high; decade *= 10) {
    for (let times = 1; times < 10; times++) {
      const length = decade * times;
      if (length < low || length > high) continue;
      marks.push(
        svg(times === 1 ? "line.major" : "line", {
          x1: x(length),
          x2: x(length),
          y1: TOP,
          y2: BOTTOM,
        }),
      );
      if (times === 1 || times === 3)
        marks.push(svg("text.middle", { x: x(length), y: BOTTOM + 16 }, figures(length)));
    }
  }
  for (let stress = 0; stress <= top; stress += step) {
    marks.push(svg("line.major", { x1: LEFT, x2: RIGHT, y1: y(stress), y2: y(stress) }));
    marks.push(svg("text.end", { x: LEFT - 7, y: y(stress) + 4 }, figures(stress)));
  }
  return [
    marks,
    svg(
      "text.middle",
      { x: (LEFT + RIGHT) / 2, y: HEIGHT - 8 },
      t("半波長 mm", "Half-wavelength, mm"),
    ),
    svg("text", { x: 4, y: 13 }, t("弾性座屈応力度 N/mm²", "Elastic buckling stress, N/mm²")),
  ];
}

/** Draws into `element`, calls `choose(point)`, and returns a function that moves the cursor. */
export function drawChart(element, points, ceiling, choose) {
  const [low, high] = [points[0].length, points.at(-1).length];
  const step = roundStep(ceiling / 8);
  const top = Math.ceil(ceiling / step) * step;
  const x = (length) => LEFT + ((RIGHT - LEFT) * Math.log(length / low)) / Math.log(high / low);
  const y = (stress) => BOTTOM - ((BOTTOM - TOP) * stress) / top;

  const curve = points.filter((point) => !point.critical);
  const pieces = curve.slice(1).map((point, i) => {
    const ends = {
      x1: x(curve[i].length),
      y1: y(curve[i].stress),
      x2: x(point.length),
      y2: y(point.stress),
    };
    return svg("line.curve", { ...ends, stroke: kindOf(point).colour });
  });
  const frame = { x: LEFT, y: TOP, width: RIGHT - LEFT, height: BOTTOM - TOP };
  const plot = svg("svg", { ...frame, viewBox: Object.values(frame).join(" ") }, pieces);
  const minima = points
    .filter((point) => point.critical)
    .map(({ length, stress, critical }) => [
      svg("circle", { cx: x(length), cy: y(stress), r: 4.5, fill: critical.colour }),
      svg("text.middle.value", { x: x(length), y: y(stress) + 22 }, figures(stress)),
    ]);
  const [rule, ring] = [
    svg("line.cursor", { y1: TOP, y2: BOTTOM }),
    svg("circle.cursor", { r: 7 }),
  ];
  let index = 0;

  function moveTo(point) {
    index = points.indexOf(point);
    for (const name of ["x1", "x2"]) rule.setAttribute(name, x(point.length));
    ring.setAttribute("cx", x(point.length));
    ring.setAttribute("cy", Math.max(TOP, y(point.stress)));
    choose(point);
  }

  element.setAttribute("viewBox", `0 0 ${WIDTH} ${HEIGHT}`);
  element.onpointermove = ({ clientX, clientY }) => {
    const at = new DOMPoint(clientX, clientY).matrixTransform(element.getScreenCTM().inverse());
    const distance = (point) => Math.abs(x(point.length) - at.x) - (point.critical ? SNAP : 0);
    moveTo(points.reduce((best, point) => (distance(point) < distance(best) ? point : best)));
  };
  element.onkeydown = ({ key }) => {
    const next = points[index + { ArrowLeft: -1, ArrowRight: 1 }[key]];
    if (next) moveTo(next);
  };
  fill(element, axes(x, y, low, high, top, step), plot, minima, rule, ring);
  return moveTo;
}
