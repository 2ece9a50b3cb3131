const REACH = 7;

function distance([x, y], [[x0, y0], [x1, y1]]) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const along = Math.max(
    0,
    Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1)),
  );
  return Math.hypot(x - x0 - along * dx, y - y0 - along * dy);
}

function encloses(corners, [x, y]) {
  const crosses = ([x0, y0], i) => {
    const [x1, y1] = corners.at(i - 1);
    return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
  };
  return corners.filter(crosses).length % 2 === 1;
}

const least = (items, measure) =>
  items.reduce((best, item) => (best && measure(best) <= measure(item) ? best : item), undefined);

/** The id of the member under the pointer, or else of a wall, the foundation or a deck. */
export function pick(parts, pointer) {
  const named = parts.filter((part) => part.id);
  const lines = named.filter(
    ({ screen }) => screen.length === 2 && distance(pointer, screen) < REACH,
  );
  const isHit = ({ screen }) => screen.length > 2 && encloses(screen, pointer);
  const panels = named.filter((part) => !part.faces && isHit(part));
  const solids = named.filter(({ faces }) => faces?.some(isHit));
  // A floor or a roof covers the walls, and so gives way to them.
  const depth = ({ screen, isDeck }) =>
    isDeck ? Infinity : -screen.reduce((sum, point) => sum + point[2], 0) / screen.length;
  const panel = least(panels, depth);
  const solid = least(solids, ({ level }) => -level);
  const line = least(lines, ({ screen }) => distance(pointer, screen));
  return (line ?? (panel?.isDeck ? undefined : panel) ?? solid ?? panel)?.id;
}
