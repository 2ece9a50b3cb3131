import { h, icon, iconButton, withKeys } from "./dom.js";
import { t } from "./language.js";

const READING_TIME = 4000;

/** A passing message, with an optional { label, run } to act on it. */
export function toast(message, action) {
  const act = () => {
    element.remove();
    action.run();
  };
  const element = h("div.toast", message, action && h("button", { onclick: act }, action.label));
  document.querySelector(".toasts").replaceChildren(element);
  setTimeout(() => element.remove(), action ? 3 * READING_TIME : READING_TIME);
}

/** An offer to undo is void once something else has been changed. */
export function withdrawOffer() {
  document.querySelector(".toast:has(button)")?.remove();
}

/** A modal dialog, which is removed when it closes. */
export function dialog(title, body, buttons = []) {
  const close = () => element.close();
  const element = h(
    "dialog",
    { onclose: () => element.remove(), "aria-label": title },
    h("header", h("h2", title), iconButton("close", t("閉じる", "Close"), close)),
    h("div.body", body),
    h("footer", h("button", { onclick: close }, t("閉じる", "Close")), buttons),
  );
  document.body.append(element);
  element.showModal();
  return element;
}

/** Each of `messages` is a text, or a problem with its place. */
export function listDialog(title, messages, buttons = []) {
  const item = ({ place, message }) => h("li", place && h("b", place), withKeys(message));
  const items = messages.map((each) => item(each.message ? each : { message: each }));
  return dialog(title, h("ul.messages", items), buttons);
}

/** A button that opens `items`: [label, remark, run] each. */
export function menu(content, items, attributes = {}) {
  const choose = (run) => () => {
    list.hidePopover();
    run(button);
  };
  const entries = items.map(([label, remark, run]) =>
    h("button", { onclick: choose(run) }, h("span", label), h("small", remark)),
  );
  const list = h("div.menu", { popover: "auto" }, entries);
  const place = () => {
    const { bottom, right } = button.getBoundingClientRect();
    Object.assign(list.style, { top: `${bottom + 4}px`, right: `${innerWidth - right}px` });
  };
  const button = h("button", { onclick: place, ...attributes }, content, icon("down"));
  button.popoverTargetElement = list;
  return [button, list];
}
