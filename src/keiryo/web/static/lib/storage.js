// @ts-check
// Small things that the browser remembers, unless the user has blocked its site data.

/** @typedef {"localStorage" | "sessionStorage"} Area */

/** @param {Area} area @param {string} key */
export function recall(area, key) {
  try {
    return window[area].getItem(key);
  } catch {
    return null;
  }
}

/** @param {Area} area @param {string} key @param {string} value */
export function remember(area, key, value) {
  try {
    window[area].setItem(key, value);
  } catch {
    // The bar on top says that nothing is kept.
  }
}
