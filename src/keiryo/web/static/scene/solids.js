// @ts-check
// A part of the foundation is a prism or a line, which reaches `depth` down from its points.

/** @typedef {{ points: number[][], depth?: number }} Part */

/** @param {number[][]} points @param {number} depth */
const lowered = (points, depth) => points.map(([x, y, z]) => [x, y, z - depth]);

/** @param {Part} part */
export const cornersOf = ({ points, depth }) =>
  depth ? [...points, ...lowered(points, depth)] : points;

/** Anticlockwise on a screen whose y points down. @param {number[][]} corners */
function facesUs(corners) {
  const cross = (/** @type {number[]} */ [x, y], /** @type {number} */ i) => {
    const [nextX, nextY] = corners[(i + 1) % corners.length];
    return nextX * y - x * nextY;
  };
  return corners.map(cross).reduce((sum, each) => sum + each) > 1e-6;
}

/** @param {Part} part @param {(point: number[]) => number[]} project */
export function facesInSight({ points, depth = 0 }, project) {
  const [top, bottom] = [points, lowered(points, depth)].map((ring) => ring.map(project));
  const sides = top.map((corner, i) => {
    const next = (i + 1) % top.length;
    return { screen: [corner, bottom[i], bottom[next], top[next]], isSide: true };
  });
  const ends = [top, bottom.toReversed()].map((screen) => ({ screen, isSide: false }));
  return [...sides, ...ends].filter(({ screen }) => facesUs(screen));
}
