// Which view shows what. A view's address is #name or #name/argument.

import { t } from "../lib/language.js";
import { startsWith, without } from "../lib/paths.js";
import { catalogue } from "../state/catalogue.js";
import * as store from "../state/store.js";

/**
 * The live forms. Each edits one entry of the list at `path`, beside the key that it `shares`.
 * Entries that are alike in `kind` use the same keys, besides the `usual` ones. Those that are
 * checked `together` affect each other. Its own `examples` come before those of the templates, and
 * each is added once in every one of its `variants`.
 */
export const FORMS = {
  members: {
    path: ["members"],
    title: t("部材", "Members"),
    kind: "role",
    sizable: true,
    usual: ["lkx", "lky", "lb", "sheathing", "buckling", "forces"],
    hint: t(
      "N は圧縮が正、Mx は上フランジ圧縮が正。座屈長さは空欄なら材長です。",
      "Positive N compresses, and positive Mx compresses the top. A blank buckling length is the length.",
    ),
  },
  purlins: {
    path: ["purlins"],
    title: t("母屋・胴縁", "Purlins"),
    kind: "role",
    sizable: true,
    shares: { path: ["site"], featured: ["V0", "terrain", "snow_depth"] },
  },
  trusses: {
    path: ["trusses"],
    title: t("トラス", "Trusses"),
    kind: "form",
    sizable: true,
    shares: { path: ["site"], featured: ["V0", "terrain", "snow_depth"] },
  },
  joints: { path: ["joints"], title: t("接合部", "Joints"), kind: "type" },
  footings: {
    path: ["footings"],
    title: t("基礎", "Footings"),
    kind: "type",
    usual: ["forces"],
    sizable: true,
    shares: { path: ["soil"], featured: ["qa", "gamma_above", "friction", "water_depth"] },
  },
  storeys: {
    path: ["storeys"],
    title: t("Ds・保有耐力", "Storey Ds"),
    kind: "structure",
    together: true,
    variants: [{ direction: "X" }, { direction: "Y" }],
    examples: [
      {
        id: "1F",
        direction: "X",
        structure: "steel",
        Qud: 1000,
        Qu: 450,
        frame_group: "A",
        brace_group: "B",
        beta_u: 0.4,
        Rs: 0.8,
        Re: 0.1,
      },
    ],
  },
  fire: {
    path: ["fire", "members"],
    title: t("耐火", "Fire"),
    kind: "kind",
    shares: { path: ["fire", "rooms"] },
  },
};

/** The blocks that have a 3D model, and all that the model view edits. */
export const MODELS = ["building", "frame"];
export const MODEL_BLOCKS = catalogue.blocks.filter((block) => !Object.hasOwn(FORMS, block));

/** The project with no checks but those of `blocks`, so that an error elsewhere does not matter. */
export function only(...blocks) {
  const others = catalogue.blocks.filter((block) => !blocks.includes(block));
  const isFounded = blocks.includes("building") && store.read(["building", "foundation"]);
  // Without what stands on it, the soil would be found unused.
  const soil = isFounded || blocks.includes("footings") ? [] : ["soil"];
  return without(store.read(), [...others, ...soil]);
}

let wanted;

export function go(address, request) {
  wanted = request;
  if (location.hash === `#${address}`) dispatchEvent(new Event("hashchange"));
  else location.hash = address;
}

/** What the last `go` asked the view to show, once: { path } or { subject }. */
export function takeRequest() {
  const request = wanted;
  wanted = undefined;
  return request ?? {};
}

/** The view of the input at `path`. One that entries share is shown beside that of `subject`. */
export function addressOf(path, subject = undefined) {
  const own = FORMS[subject?.block];
  const isShared = own?.shares && startsWith(path, own.shares.path);
  if (isShared && store.read([subject.block])) return `${subject.block}/${subject.entry ?? 0}`;
  if (subject?.block === "building" && path[0] === "soil") return "model";
  for (const [name, form] of Object.entries(FORMS)) {
    if (path[0] !== form.path[0]) continue;
    return startsWith(path, form.path) ? `${name}/${path[form.path.length] ?? 0}` : name;
  }
  return MODEL_BLOCKS.includes(path[0]) ? "model" : "settings";
}

/** Puts the cursor in the input at `path`: in this view if it holds it, or else in its own. */
export function goToInput(path) {
  const event = new CustomEvent("reveal", { detail: path, cancelable: true });
  if (dispatchEvent(event)) go(addressOf(path), { path });
}

/** Lets a view take the requests of `goToInput`; `reveal(path)` returns whether it could. */
export function onReveal(reveal, signal) {
  addEventListener("reveal", (event) => reveal(event.detail) && event.preventDefault(), { signal });
}

/** The view that opens a project best. */
export function firstView() {
  if (MODELS.some((block) => store.read([block]))) return "model";
  const count = (name) => store.read(FORMS[name].path)?.length ?? 0;
  const name = Object.keys(FORMS).find(count);
  return name === "members" && count(name) > 8 ? "table" : (name ?? "settings");
}
