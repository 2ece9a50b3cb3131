// The verdict on the whole project, which follows the edits at a short distance.

import { ask, live } from "../lib/api.js";
import { isMapping } from "../lib/paths.js";
import { catalogue } from "./catalogue.js";
import { whole } from "./drafts.js";
import * as store from "./store.js";

const PAUSE = 500;
const events = new EventTarget();

/** { answer }, { problems, failure }, { pending: true }, or {} while there is nothing to check. */
export let overview = {};

export function onOverview(listener, signal) {
  events.addEventListener("change", listener, { signal });
  listener();
}

function set(next) {
  overview = next;
  events.dispatchEvent(new Event("change"));
}

function hasContent(value) {
  if (Array.isArray(value)) return value.length > 0;
  return isMapping(value) ? Object.values(value).some(hasContent) : value != null;
}

const hasChecks = () => catalogue.blocks.some((block) => hasContent(store.read([block])));

// Even dimmed, one project's verdict must not stand over another.
store.on("load", () => set({}));
store.on(
  "change",
  live({
    wait: PAUSE,
    question: async () => (hasChecks() ? ask("overview", whole()) : undefined),
    stale: () => set(hasChecks() ? { ...overview, pending: true } : {}),
    show: set,
  }),
);
