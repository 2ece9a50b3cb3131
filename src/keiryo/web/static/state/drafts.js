// @ts-check
// Keeps every project in the browser as it is typed, so that neither a reload, nor opening another
// file, nor a second tab loses work.

import { ask, settled } from "../lib/api.js";
import { t } from "../lib/language.js";
import { listDialog, toast } from "../lib/overlays.js";
import { recall, remember } from "../lib/storage.js";
import * as database from "./shelf.js";
import * as store from "./store.js";

const CURRENT = "keiryo.draft";
const SERVED = "keiryo.served";
const UNWRITTEN = "keiryo.unwritten";
const FORKED = t(
  "このプロジェクトは別のタブでも変更されました。このタブの入力は、別の作業としてホームに残します。",
  "Another tab has changed this project too. This tab's input is kept apart from it, under Home.",
);
const REMOVED = t(
  "このプロジェクトは、別のタブでブラウザから削除されました。ここで編集を続けると、再び保持します。",
  "Another tab has removed this project from the browser. An edit here keeps it again.",
);

/** Tells "change" when the list of drafts, or `isKept()`, may have changed. */
export const drafts = new EventTarget();

const otherTabs = new BroadcastChannel("drafts");
/** Those that the browser would not take last as long as this page. @type {Map<string, Draft>} */
const refused = new Map();
/** @type {Draft} */
let draft = { id: "", name: "", project: {} };
/** @type {Draft | null} */
let served = null;
let isBlocked = false;
let writes = Promise.resolve();
let waiting = 0;
let release = () => {};
let hasAskedToPersist = false;

const announce = () => drafts.dispatchEvent(new Event("change"));

export const currentDraft = () => draft;

/** Whether the project in sight would outlive this tab. */
export const isKept = () => !isBlocked && !refused.has(draft.id);

/** The whole project, as the routes that give its verdict take it. */
export const whole = () => ({ project: store.read(), unread: draft.unread ?? [] });

/** Lets a reload, and other tabs, know which draft this tab has open. */
function hold() {
  remember("sessionStorage", CURRENT, draft.id);
  release();
  const held = new Promise((resolve) => {
    release = () => resolve(undefined);
  });
  navigator.locks.request(draft.id, { mode: "shared" }, () => held).catch(() => {});
}

/** @param {Draft} own */
async function write(own) {
  const revision = await database.put(own);
  if (revision) own.revision = revision;
  else {
    refused.delete(own.id);
    own.id = crypto.randomUUID();
    if (own === draft) hold();
    own.revision = await database.put(own);
    listDialog(t("別のタブとの競合", "Changed in another tab"), [FORKED]);
  }
  otherTabs.postMessage(own.id);
  // Without this a browser that is short of space may drop the drafts unasked.
  if (!hasAskedToPersist) navigator.storage.persist().catch(() => {});
  hasAskedToPersist = true;
}

function keep() {
  const own = Object.assign(draft, { project: store.read(), time: Date.now() });
  waiting++;
  writes = writes.then(async () => {
    try {
      await write(own);
      isBlocked = false;
      refused.delete(own.id);
    } catch {
      refused.set(own.id, own);
    }
    if (--waiting === 0) remember("sessionStorage", UNWRITTEN, "null");
    announce();
  });
}

/** The newest first. */
export async function allDrafts() {
  await writes;
  const stored = await database.getAll().catch(() => []);
  const all = [...stored.filter(({ id }) => !refused.has(id)), ...refused.values()];
  return all.sort((a, b) => (b.time ?? 0) - (a.time ?? 0));
}

/** @param {Draft} next */
function show(next) {
  draft = next;
  // The served file may have gained comments, which change no value and so make no new draft.
  if (next.id === served?.id) {
    Object.assign(draft, { original: served.original, workbook: served.workbook });
  }
  hold();
  store.load(next.project);
  announce();
}

/** A draft as it is now, in today's keys. @param {string} id */
async function fetched(id) {
  await writes;
  const found = refused.get(id) ?? (await database.get(id).catch(() => undefined));
  if (!found) return undefined;
  const { answer } = await settled(ask("migrate", { project: found.project }));
  return { ...found, project: answer ?? found.project };
}

/** Returns whether it is still there. @param {string} id */
export async function resume(id) {
  const found = await fetched(id);
  if (found) show(found);
  return Boolean(found);
}

/** @param {Partial<Draft>} [start] */
export function begin({ id = crypto.randomUUID(), name = "", project = {}, ...file } = {}) {
  const { original, workbook, unread } = file;
  show({ id, name, project, original, workbook, unread });
  if (Object.keys(project).length) keep();
}

/** The user has seen to what the file held and the project does not. */
export function dismissUnread() {
  draft.unread = [];
  store.replace([], store.read());
}

/** @param {string} id */
export async function isOpenElsewhere(id) {
  const locks = await navigator.locks.query().catch(() => undefined);
  return Boolean(locks?.held?.some((lock) => lock.name === id));
}

/** @param {string} id */
export async function forget(id) {
  refused.delete(id);
  await database.remove(id).catch(() => {});
  otherTabs.postMessage(id);
  announce();
}

/** Loads the page again at `address`, and takes the draft and its history along. */
export async function reloadAt(/** @type {string} */ address) {
  await writes;
  history.replaceState({ draft, refused, steps: store.steps() }, "", address);
  removeEventListener("beforeunload", warnOfLoss);
  location.reload();
}

/**
 * Goes on with this tab's draft. A new tab, or one whose server now has another file, takes the
 * file that the server was started with, or else the latest draft.
 * @param {Draft | null} file
 */
export async function restore(file) {
  served = file;
  isBlocked = await database.get("").then(
    () => false,
    () => true,
  );
  const carried = history.state;
  if (carried) {
    history.replaceState(null, "");
    for (const [id, own] of carried.refused) refused.set(id, own);
    show(carried.draft);
    store.retrace(carried.steps);
    return {};
  }
  const isNewFile = file && recall("sessionStorage", SERVED) !== file.id;
  const own = isNewFile ? file.id : recall("sessionStorage", CURRENT);
  const id = own ?? (await allDrafts())[0]?.id ?? "";
  remember("sessionStorage", SERVED, file?.id ?? "");
  const unwritten = JSON.parse(recall("sessionStorage", UNWRITTEN) ?? "null");
  const found = await fetched(id);
  if (unwritten?.id === id) {
    show({ ...unwritten, revision: found?.revision });
    keep();
  } else if (found) show(found);
  else begin(file?.id === id ? file : {});
  const isEdited = isNewFile && JSON.stringify(draft.project) !== JSON.stringify(file.project);
  return { isNewFile, isEdited };
}

/** @param {BeforeUnloadEvent} event */
function warnOfLoss(event) {
  // A reload may come before the last keystroke is in the database.
  if (waiting > 0) remember("sessionStorage", UNWRITTEN, JSON.stringify(draft));
  if (waiting > 0 || refused.size > 0) event.preventDefault();
}

store.on("edit", keep);
addEventListener("beforeunload", warnOfLoss);

database.shelf.addEventListener("close", () => {
  if (draft.time) refused.set(draft.id, draft);
  toast(t("ブラウザのサイトデータが消去されました。", "The browser's site data was cleared."));
  announce();
});

otherTabs.onmessage = async ({ data: id }) => {
  announce();
  if (id !== draft.id) return;
  const [own, seen] = [draft, draft.project];
  const theirs = await database.get(id).catch(() => undefined);
  // What was typed here meanwhile is not overwritten: its own write finds the clash.
  if (draft !== own || draft.project !== seen || waiting > 0) return;
  if (theirs) return theirs.revision !== draft.revision && show(theirs);
  refused.set(id, draft);
  listDialog(t("作業の削除", "Removed"), [REMOVED]);
  announce();
};
