// @ts-check
// The browser's database of drafts. Each function rejects if site data is blocked.

const TABLE = "drafts";

/** Tells "close" when the user has cleared the site's data. */
export const shelf = new EventTarget();

/** @type {Promise<IDBDatabase> | undefined} */
let connection;

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function done(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function connect() {
  const opening = indexedDB.open("keiryo");
  opening.onupgradeneeded = () => opening.result.createObjectStore(TABLE, { keyPath: "id" });
  const database = await done(opening);
  database.onclose = database.onversionchange = () => {
    database.close();
    connection = undefined;
    shelf.dispatchEvent(new Event("close"));
  };
  return database;
}

/** @param {IDBTransactionMode} [mode] */
async function table(mode) {
  connection ??= connect();
  const database = await connection.catch((error) => {
    connection = undefined;
    throw error;
  });
  return database.transaction(TABLE, mode).objectStore(TABLE);
}

/** @returns {Promise<Draft[]>} */
export const getAll = async () => done((await table()).getAll());

/** @param {string} id @returns {Promise<Draft | undefined>} */
export const get = async (id) => done((await table()).get(id));

/** @param {string} id */
export const remove = async (id) => done((await table("readwrite")).delete(id));

/**
 * Writes `draft` as the revision after its own, and returns that. If another tab has written one
 * meanwhile, it writes nothing and returns undefined.
 * @param {Draft} draft
 */
export async function put(draft) {
  const drafts = await table("readwrite");
  const stored = await done(drafts.get(draft.id));
  if (stored && stored.revision !== draft.revision) return undefined;
  const revision = crypto.randomUUID();
  drafts.put({ ...draft, revision });
  await new Promise((resolve, reject) => {
    drafts.transaction.oncomplete = resolve;
    drafts.transaction.onabort = reject;
    drafts.transaction.commit();
  });
  return revision;
}
