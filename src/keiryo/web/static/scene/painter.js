// Draws a structure: its parts coloured by ratio, a force diagram, or the deformed shape.

import { paintDiagram, paintShape } from "./diagrams.js";
import { middle, write } from "./labels.js";
import { cornersOf, facesInSight } from "./solids.js";
import { moved, shade, stroke } from "./stage.js";

const PLAIN = "#8794a3";
const FAINT = "#c5cdd6";
const SELECTED = "#ffe14d";
const NEAR = 100;
// Only failures and the greatest values are written, until the user zooms in or takes a slice.
const FEW_LABELS = 24;

const nearness = (points) => points.reduce((sum, point) => sum + point[2], 0) / points.length;

function paintSupports(context, project, supports) {
  for (const [x, y] of supports.map(project)) {
    const triangle = [0, -5, 5].map((side) => [x + side, y + (side && 9)]);
    shade(context, triangle, "#56626f");
  }
}

/** A floor or a roof lets the walls show through, though less so if it does not pass. */
function opacity(gauge, isDeck) {
  if (!gauge) return 0.1;
  return isDeck ? (["ng", "unchecked"].includes(gauge.status) ? 0.35 : 0.1) : 0.5;
}

/** Its sides are darker than its top, which shows its depth. */
function paintSolid(context, { faces, isDeck }, colour) {
  for (const { screen, isSide } of faces) {
    const outline = [...screen, screen[0]];
    if (!isDeck) shade(context, screen, "#fff", 0.6);
    shade(context, screen, colour, isDeck ? 0.05 : isSide ? 0.6 : 0.3);
    stroke(context, outline, colour, isDeck ? 0.4 : 0.8);
  }
}

/** From the far side on. The foundation lies under all else, and its beams on its slabs. */
function inOrder(parts, isFromAbove) {
  const sense = isFromAbove ? 1 : -1;
  const layer = ({ level }) => sense * (level ?? 1);
  return parts.toSorted((a, b) => layer(a) - layer(b) || nearness(a.screen) - nearness(b.screen));
}

function paintParts(context, parts, { gauges, mode, selected, hovered, camera }) {
  const width = parts.length > 1500 ? 1.2 : parts.length > 300 ? 2 : 3.2;
  const isMarked = ({ id }) => id && (id === selected || id === hovered);
  for (const part of inOrder(parts, camera.pitch >= 0)) {
    const { id, screen, isDeck } = part;
    const gauge = gauges.get(id);
    const colour = mode === "ratio" ? (gauge?.colour ?? PLAIN) : mode === "shape" ? FAINT : PLAIN;
    if (part.faces) {
      paintSolid(context, part, colour);
      continue;
    }
    const isPanel = screen.length > 2;
    const outline = isPanel ? [...screen, screen[0]] : screen;
    if (isMarked(part)) stroke(context, outline, SELECTED, width + 6);
    if (isPanel) shade(context, screen, colour, opacity(mode === "ratio" && gauge, isDeck));
    stroke(context, outline, colour, isPanel ? 0.8 : mode === "ratio" ? width : width / 2);
  }
  // Beams would hide the edges of a slab.
  for (const { screen } of parts.filter(isMarked).flatMap(({ faces }) => faces ?? [])) {
    stroke(context, [...screen, screen[0]], SELECTED, 3);
  }
}

function ratioLabels(parts, { gauges, labels }) {
  // A footing or a strip has several solids, and one label.
  const first = new Map(
    parts.toReversed().flatMap((part) => (part.faces ? [[part.id, part]] : [])),
  );
  const labelled = parts.filter((part) => !part.faces || first.get(part.id) === part);
  return labelled.flatMap(({ id, screen }) => {
    const gauge = gauges.get(id);
    const text = labels === "ids" ? id : gauge?.ratio != null && gauge.shown;
    const colour = gauge?.status === "ng" ? gauge.colour : undefined;
    return text ? { at: middle(screen), text, colour, weight: gauge?.ratio ?? 0 } : [];
  });
}

export function paintAxes(context, stage) {
  const origin = [38, stage.canvas.clientHeight - 38];
  const labels = ["X", "Y", "Z"].map((text, axis) => {
    const direction = stage.turned([0, 1, 2].map((i) => Number(i === axis)));
    stroke(context, [origin, moved(origin, direction, 20)], PLAIN, 1.2);
    return {
      at: moved(origin, direction, 29),
      text,
      colour: PLAIN,
      weight: Math.hypot(direction[0], direction[1]),
    };
  });
  write(context, labels);
}

/** Whether a part lies in a storey or on a grid line; or the line cuts a part of the foundation. */
function isIn(slice, part) {
  if (!slice) return true;
  const values = cornersOf(part).map((point) => point[slice.axis]);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const isWithin = least > slice.low - NEAR && most < slice.high + NEAR;
  const isCut = part.depth > 0 && least <= slice.low && most >= slice.high;
  if (slice.low === slice.high) return isWithin || isCut;
  return most > slice.low + NEAR && (isWithin || least < slice.high - NEAR);
}

/** The parts that the settings leave in sight. */
export const partsInSight = (scene, { slice, hidesFoundation }) =>
  scene.parts.filter((part) => isIn(slice, part) && !(hidesFoundation && part.depth));

function onScreen(part, project) {
  const { id, points, depth, is_deck: isDeck } = part;
  if (!depth) return { id, isDeck, screen: points.map(project) };
  if (points.length === 1) {
    return { id, isDeck, level: points[0][2] - depth, screen: cornersOf(part).map(project) };
  }
  const faces = facesInSight(part, project);
  return { id, isDeck, level: points[0][2], screen: points.map(project), faces };
}

/** Returns the parts with their places on the screen, for `pick`. */
export function paint(context, project, view) {
  const { scene, mode, labels, slice } = view;
  const inSlice = (items) => items.filter((item) => isIn(slice, item));
  const parts = partsInSight(scene, view).map((part) => onScreen(part, project));
  const state = view.state && {
    ...view.state,
    members: inSlice(view.state.members),
    panels: inSlice(view.state.panels),
  };
  const isHeld = (point) =>
    !slice || (point[slice.axis] > slice.low - NEAR && point[slice.axis] < slice.high + NEAR);
  paintSupports(context, project, scene.supports.filter(isHeld));
  paintParts(context, parts, view);
  const paintState = mode === "shape" ? paintShape : paintDiagram;
  const values = state && mode !== "ratio" ? paintState(context, project, { ...view, state }) : [];
  const most = slice ? Infinity : FEW_LABELS * view.camera.zoom ** 2;
  if (labels === "ids") write(context, ratioLabels(parts, view));
  else if (labels === "nodes") {
    const nodes = Object.entries(scene.nodes).filter(([, point]) => isHeld(point));
    write(
      context,
      nodes.map(([text, point]) => ({ at: project(point), text, weight: 0 })),
    );
  } else if (labels === "values")
    write(context, mode === "ratio" ? ratioLabels(parts, view) : values, most);
  return parts;
}
