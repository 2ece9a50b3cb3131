// The one project that every view edits, with its history.

import { valueAt, withValue } from "../lib/paths.js";

const MOST_STEPS = 200;
const TYPING_PAUSE = 1500;

const events = new EventTarget();
let project = {};
let past = [];
let future = [];
let typing = {};

/**
 * "change" follows every change. "replace" comes first when views must be drawn again,
 * "edit" when the user made the change, and "load" when it is another project.
 */
export function on(name, listener, signal = undefined) {
  events.addEventListener(name, listener, { signal });
}

function set(next, ...names) {
  project = next;
  for (const name of [...names, "change"]) events.dispatchEvent(new Event(name));
}

/** A run of keystrokes in one field is one step back. */
function remember(field) {
  const now = performance.now();
  if (!field || field !== typing.field || now - typing.time > TYPING_PAUSE) {
    past = [...past.slice(-MOST_STEPS), project];
  }
  typing = { field, time: now };
  future = [];
}

export const read = (path = []) => valueAt(project, path);

/** For a control that already shows the new value. */
export function write(path, value) {
  remember(typeof value === "object" ? null : JSON.stringify(path));
  set(withValue(project, path, value), "edit");
}

/** For a change that the view does not show yet. */
export function replace(path, value) {
  remember(null);
  set(withValue(project, path, value), "edit", "replace");
}

/** Likewise, as part of the last step. */
export function amend(path, value) {
  typing = {};
  set(withValue(project, path, value), "edit", "replace");
}

/** Draws the views again after a rename, which `move` gives as { from, to }. */
export function redraw(move) {
  events.dispatchEvent(new CustomEvent("replace", { detail: move }));
}

/** The history, which `retrace` takes up again after the page is loaded anew. */
export const steps = () => ({ past, future });

export function retrace(steps) {
  ({ past, future } = steps);
  set(project);
}

/** Starts on another project, with no history. */
export function load(next) {
  [past, future, typing] = [[], [], {}];
  set(next, "load", "replace");
}

function travel(from, to) {
  if (!from.length) return;
  to.push(project);
  typing = {};
  set(from.pop(), "edit", "replace");
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);
export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;
