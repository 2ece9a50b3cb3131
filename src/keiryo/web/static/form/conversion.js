// @ts-check
// What is kept of a value when the user changes its form, as from 値 to 詳細.

import { isMapping } from "../lib/paths.js";
import { isScalar, keyOf, keysOf } from "../state/catalogue.js";

/** A number, with its unit or without. @param {Plain} value */
const isAmount = (value) => /^[-+−]?\.?\d/.test(String(value).normalize("NFKC"));

/**
 * The key of a block that holds what one value alone stands for: a load's amount, or its name.
 * @param {Shape} record @param {Shape} scalar @param {boolean} amount @returns {Key | undefined}
 */
function mainKey(record, scalar, amount) {
  const choice = scalar.choices?.[0].value;
  const suits = (/** @type {Key} */ { shape }) =>
    amount
      ? shape.kind === scalar.kind && shape.unit === scalar.unit
      : shape.kind === "name" || shape.choices?.some(({ value }) => value === choice);
  return keysOf(record).find(suits);
}

/** @param {Shape} shape @returns {Shape[]} */
const optionsOf = (shape) => shape.options ?? [shape];

/** A block that runs `from` one place `to` another. @param {Shape} shape */
const runs = (shape) => shape.kind === "record" && Boolean(keyOf(shape, "from"));

/**
 * [from, to] as a block with those keys, and back; undefined for anything else.
 * @param {Plain} value @param {Shape} wanted @param {Shape[]} options @returns {Plain}
 */
function asPair(value, wanted, options) {
  if (!options.some(runs)) return undefined;
  if (wanted.kind === "vector" && isMapping(value)) return [value.from ?? null, value.to ?? null];
  return runs(wanted) && Array.isArray(value) ? { from: value[0], to: value[1] } : undefined;
}

/**
 * `value` in the form `wanted`, which is one of `options`. Of a list, the first item is taken.
 * @param {Plain} value @param {Shape} wanted @param {Shape[]} options @returns {Plain}
 */
export function converted(value, wanted, options) {
  if (wanted.kind === "list") return value == null ? [] : [value];
  const pair = asPair(value, wanted, options);
  if (pair) return pair;
  if (wanted.kind === "vector") {
    const isOne = value != null && !(value instanceof Object);
    return isOne ? wanted.positions?.map(() => value) : [];
  }
  const first = Array.isArray(value) ? value[0] : value;
  const all = options.flatMap((each) => [each, ...(each.item ? optionsOf(each.item) : [])]);
  const [scalar, record] = [all.find(isScalar), all.find((each) => each.kind === "record")];
  if (!isMapping(first)) {
    if (isScalar(wanted)) return first instanceof Object ? undefined : first;
    const isOne = first != null && wanted.kind === "record";
    const key = isOne && scalar && mainKey(wanted, scalar, isAmount(first));
    return key ? { [key.name]: first } : {};
  }
  if (!isScalar(wanted)) return first;
  const keys = record ? [true, false].map((amount) => mainKey(record, wanted, amount)) : [];
  return keys.map((key) => key && first[key.name]).find((kept) => kept != null);
}

/** Whether `converted` would drop all but the first of several items. */
export const dropsItems = (/** @type {Plain} */ value, /** @type {Shape} */ wanted) =>
  Array.isArray(value) && value.length > 1 && wanted.kind !== "list" && !runs(wanted);
