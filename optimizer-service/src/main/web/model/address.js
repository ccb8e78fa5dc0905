/** @import { Study } from './study.js' */

const LIMIT = /^(objective|variable|output):/;
const RANGE = /^(-?[\d.]*?\d(?:e[-+]?\d+)?)?\.\.(-?\d[\d.]*(?:e[-+]?\d+)?)?$/;

/** @param {string} key */
function isOurs(key) {
  return key === 'design' || key === 'versus' || LIMIT.test(key);
}

/**
 * An address with the user's view in it, as in `job=3&design=20&versus=4,9&output:stress=..150&variable:alloy=steel`.
 * @param {Study} study @param {string} address after the #; what it says of other things is kept
 */
export function withView({ chosen, kept, limits }, address) {
  const pairs = [...new URLSearchParams(address)].filter(([key]) => !isOurs(key));
  if (chosen !== undefined) pairs.push(['design', String(chosen)]);
  if (kept.length > 0) pairs.push(['versus', kept.join(',')]);
  for (const [{ key, range }, { min, max, places }] of limits) {
    const bounds = [min, max].map((bound) => (Number.isFinite(bound) ? bound : '')).join('..');
    const values = places ? places.map((place) => range?.labels[place] ?? '') : [bounds];
    for (const value of values.length > 0 ? values : ['']) pairs.push([key, value]);
  }
  return String(new URLSearchParams(pairs)).replaceAll('%3A', ':').replaceAll('%2C', ',');
}

/**
 * Takes on the view of an address.
 * @param {Study} study @param {string} address
 * @returns {string[]} the parts that do not fit the job
 */
export function takeView(study, address) {
  const parameters = new URLSearchParams(address);
  const unfit = [];
  for (const column of [...study.limits.keys()]) study.setLimit(column, undefined);
  for (const key of new Set([...parameters.keys()].filter((name) => LIMIT.test(name)))) {
    const column = study.columns.find((one) => one.key === key);
    const limit = column && limitOf(column, parameters.getAll(key));
    if (column && limit) study.setLimit(column, limit);
    else unfit.push(`the limit on ${key.replace(LIMIT, '')}`);
  }
  const [chosen, kept] = ['design', 'versus'].map((key) => (parameters.get(key) ?? '').split(',').filter(Boolean));
  const isNumber = (/** @type {string} */ text) => /^\d+$/.test(text);
  unfit.push(...[...chosen, ...kept].filter((text) => !isNumber(text)).map((text) => `the design "${text}"`));
  study.keep(kept.filter(isNumber).map(Number));
  study.select(chosen.filter(isNumber).map(Number).at(0));
  return unfit;
}

/** @param {Column} column @param {string[]} values @returns {Wanted | undefined} */
function limitOf({ range }, values) {
  const open = { min: -Infinity, max: Infinity };
  if (values[0] === '..') return open;
  if (range?.labels.length) {
    const places = values.filter(Boolean).map((label) => range.labels.indexOf(label));
    return places.includes(-1) ? undefined : { ...open, places };
  }
  const found = RANGE.exec(values[0]);
  const [min, max] = [Number(found?.[1] ?? open.min), Number(found?.[2] ?? open.max)];
  return found && !Number.isNaN(min) && !Number.isNaN(max) ? { min, max } : undefined;
}
