// @ts-check
// Questions to the server, and what to say when it gives no answer.

import { h } from "./dom.js";
import { language, t } from "./language.js";

const UNREACHABLE = t(
  "Keiryo に接続できません。keiryo serve を起動し直すと、このまま続けられます。",
  "Keiryo cannot be reached. Start keiryo serve again, and this page carries on.",
);
// Half-typed input is wrong for a moment; its error waits for a pause.
const ERROR_DELAY = 300;
const RETRY_PAUSE = 1000;

class Refusal extends Error {
  /** @param {Failure} failure @param {Problem[]} problems */
  constructor(failure, problems) {
    super(problems[0].message);
    this.failure = failure;
    this.problems = problems;
  }
}

/** @type {Promise<void> | undefined} */
let reconnection;

/** Resolves when the server answers again. */
export function reconnected() {
  const isUp = () => fetch("/static/keiryo.svg", { cache: "no-store" }).then(Boolean, () => false);
  reconnection ??= (async () => {
    do await new Promise((resolve) => setTimeout(resolve, RETRY_PAUSE));
    while (!(await isUp()));
    reconnection = undefined;
  })();
  return reconnection;
}

/** @returns {never} */
function offline() {
  throw new Refusal("offline", [{ message: UNREACHABLE, path: [] }]);
}

/** @param {string} route @param {object} [body] @param {Record<string, string>} [query] */
async function request(route, body, query) {
  const url = `/api/${route}?${new URLSearchParams({ ...query, lang: language })}`;
  const isFile = body instanceof Blob;
  const options = body && {
    method: "POST",
    headers: { "Content-Type": isFile ? "application/octet-stream" : "application/json" },
    body: isFile ? body : JSON.stringify(body),
  };
  const response = await fetch(url, options).catch(offline);
  if (response.ok) return response;
  const { problems } = await response.json().catch(offline);
  throw new Refusal(response.status >= 500 ? "internal" : "error", problems);
}

/** @param {string} route @param {object} [body] @param {Record<string, string>} [query] */
export async function ask(route, body, query) {
  return (await request(route, body, query)).json().catch(offline);
}

/**
 * Hands the answer to the browser as a file, and returns its name and the server's warnings.
 * @param {string} route @param {object} body @param {(warnings: string[]) => string} nameFor
 */
export async function download(route, body, nameFor) {
  const response = await request(route, body);
  /** @type {string[]} */
  const warnings = JSON.parse(response.headers.get("Keiryo-Warnings") ?? "[]");
  const [href, name] = [URL.createObjectURL(await response.blob()), nameFor(warnings)];
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return { name, warnings };
}

/** @template Answer @param {Promise<Answer>} promise @returns {Promise<Outcome<Answer>>} */
export async function settled(promise) {
  try {
    return { answer: await promise };
  } catch (error) {
    if (error instanceof Refusal) return { problems: error.problems, failure: error.failure };
    throw error;
  }
}

/**
 * Returns a function to call whenever the question has changed. One request runs at a time, and an
 * answer to an earlier question is never shown. A question that found no server is asked again when
 * it is back. `withdraw()` drops the answer on its way without asking anew.
 * @template Answer
 * @param {{ signal?: AbortSignal, question: () => Promise<Answer>, stale?: () => unknown,
 *   show: (outcome: Outcome<Answer>) => unknown, wait?: number }} options
 */
export function live({ signal, question, stale, show, wait = 0 }) {
  let version = 0;
  let timer = 0;
  let running = Promise.resolve();

  /** @param {number} asked */
  async function run(asked) {
    const isCurrent = () => asked === version && !signal?.aborted;
    if (!isCurrent()) return;
    const outcome = await settled(question());
    const deliver = () => isCurrent() && show(outcome);
    if (outcome.problems && asked > 1 && !wait) setTimeout(deliver, ERROR_DELAY);
    else deliver();
    if (outcome.failure === "offline") reconnected().then(() => isCurrent() && update());
  }

  function update() {
    const asked = ++version;
    const enqueue = () => {
      running = running.then(() => run(asked)).catch(reportError);
    };
    stale?.();
    clearTimeout(timer);
    if (wait && asked > 1) timer = setTimeout(enqueue, wait);
    else enqueue();
  }

  return Object.assign(update, { withdraw: () => ++version });
}
