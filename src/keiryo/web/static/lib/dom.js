// Elements are built from nodes and strings, never from markup, so a user's text stays text.

const SVG = "http://www.w3.org/2000/svg";
const PROPERTIES = new Set(["value", "checked", "open"]);

function build(element, classes, parts) {
  const hasAttributes = parts[0]?.constructor === Object;
  if (classes.length) element.classList.add(...classes);
  fill(element, parts.slice(hasAttributes ? 1 : 0));
  for (const [name, value] of Object.entries(hasAttributes ? parts[0] : {})) {
    if (value === undefined || value === null || value === false) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "style") Object.assign(element.style, value);
    else if (name === "class") element.classList.add(...value.split(" "));
    else if (PROPERTIES.has(name)) element[name] = value;
    else element.setAttribute(name, value === true ? "" : value);
  }
  return element;
}

/** `h("button.primary", { onclick }, "Save")`. The attributes may be left out. */
export function h(selector, ...parts) {
  const [tag, ...classes] = selector.split(".");
  return build(document.createElement(tag), classes, parts);
}

export function svg(selector, ...parts) {
  const [tag, ...classes] = selector.split(".");
  return build(document.createElementNS(SVG, tag), classes, parts);
}

/** Replaces the children. Arrays are flattened; null, false and "" are left out. */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

export function icon(name) {
  return svg("svg.icon", { "aria-hidden": "true" }, svg("use", { href: `#icon-${name}` }));
}

export function iconButton(name, title, onclick, attributes = {}) {
  return h("button.plain", { title, "aria-label": title, onclick, ...attributes }, icon(name));
}

/** Buttons of which one is pressed. `options` are [value, label] pairs. */
export function segments(options, chosen, choose) {
  const buttons = options.map(([value, label]) =>
    h("button", { "aria-pressed": String(value === chosen), onclick: () => press(value) }, label),
  );
  function press(value) {
    buttons.forEach((button, i) => (button.ariaPressed = String(options[i][0] === value)));
    choose(value);
  }
  return h("div.segments", { role: "group" }, buttons);
}

/** Disables a button, with a spinner, while `work` runs. */
export async function whileBusy(button, work) {
  button.disabled = true;
  button.ariaBusy = "true";
  try {
    await work();
  } finally {
    button.disabled = false;
    button.ariaBusy = null;
  }
}

/** A message about a file, which puts its keys between backticks. */
export function withKeys(note) {
  return note.split(/`([^`]+)`/).map((part, i) => (i % 2 ? h("code", part) : part));
}
