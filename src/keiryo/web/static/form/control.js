// One value of the project as an input, a drop-down or a check box.

import { h } from "../lib/dom.js";
import { t } from "../lib/language.js";
import { suggest } from "./combo.js";
import { plain, suggestionsFor } from "./suggestions.js";

const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;

export const isNumeric = (shape) => shape.kind === "quantity" || shape.kind === "count";

const choiceOf = (shape, value) => shape.choices?.find((c) => String(c.value) === String(value));

export function shownAs(shape, value) {
  if (value === undefined || value === null) return "";
  return choiceOf(shape, value)?.label ?? String(value);
}

/** Anything but a plain number or a choice stays as typed: the server reads "2.7 m". */
export function valueOf(shape, typed) {
  const text = shape.kind === "prose" ? typed : typed.trim();
  if (!text) return undefined;
  const choice = shape.choices?.find((c) => c.label === text) ?? choiceOf(shape, text);
  if (choice) return choice.value;
  return isNumeric(shape) && PLAIN_NUMBER.test(text) ? Number(text) : text;
}

/** `key` is the block's key that holds the value, if one does. */
export function textInput(shape, key, value, set) {
  const input = h(key?.name === "remarks" ? "textarea" : "input", {
    class: isNumeric(shape) && !shape.choices ? "number" : null,
    value: shownAs(shape, value),
    placeholder: shownAs(shape, key?.default),
    autocomplete: "off",
    spellcheck: "false",
    oninput: () => set(valueOf(shape, input.value)),
  });
  if (shape.choices) suggest(input, () => plain(shape.choices.map((choice) => choice.label)));
  else if (shape.kind === "name") suggest(input, suggestionsFor(key?.name, key?.record));
  return input;
}

function dropDown(shape, key, value, set) {
  const current = value ?? key?.default ?? undefined;
  const choices = [...shape.choices];
  if (current !== undefined && !choiceOf(shape, current)) {
    choices.push({ value: current, label: String(current) });
  }
  if (current === undefined || (key && !key.required && key.default == null)) {
    choices.unshift({
      label: key?.required ? t("選択してください", "Choose") : t("未入力", "Not given"),
    });
  }
  const options = choices.map((choice) => h("option", choice.label));
  const select = h("select", { onchange: () => set(choices[select.selectedIndex].value) }, options);
  select.selectedIndex = choices.findIndex((choice) => String(choice.value) === String(current));
  return select;
}

export function control(shape, key, value, set) {
  const current = value === undefined ? key?.default : value;
  if (shape.kind === "flag" && key?.default != null && typeof current === "boolean") {
    const onchange = (event) => set(event.target.checked);
    return h("input", { type: "checkbox", checked: current, onchange });
  }
  const isChoice = shape.kind === "choice" || shape.kind === "flag";
  return (isChoice ? dropDown : textInput)(shape, key, value, set);
}
