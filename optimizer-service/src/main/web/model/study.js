import { extent } from '../charts/scale.js';
import { designOf, objectiveColumns, outputColumn, variableColumn } from './columns.js';
import { knee, nondominated } from './front.js';

/** @typedef {'job' | 'results' | 'designs' | 'selection'} Topic `designs` follows both new results and new limits */

/** A job's designs, and what the user has selected and limited. Every view of the page reads this one state. */
export class Study {
  /** In the order proposed. @type {Design[]} */
  designs = [];
  /** Best first in the first objective. Under limits, the best of what meets them. @type {Design[]} */
  front = [];
  /** @type {Column[]} */
  outputs = [];
  /** @type {Map<Column, Limit>} */
  limits = new Map();
  /** @type {Design | undefined} */
  knee;
  /** @type {Map<number, Design>} */
  #byNumber = new Map();
  /** @type {Set<string>} */
  #outputNames = new Set();
  /** @type {number | undefined} */
  #chosen;
  #events = new EventTarget();

  /** @param {Job} job @param {ResultTable} resultTable @param {AbortSignal} signal ends the page */
  constructor(job, resultTable, signal) {
    this.job = job;
    this.resultTable = resultTable;
    this.signal = signal;
    this.objectives = objectiveColumns(job).map((column) => this.#withUnit(column));
    this.variables = resultTable.variables.map((range) => this.#withUnit(variableColumn(range)));
    this.add(resultTable);
  }

  get columns() {
    return [...this.objectives, ...this.outputs, ...this.variables];
  }

  /** The job's first `start` design, or else its first success. */
  get baseline() {
    return this.design(this.resultTable.baseline?.number);
  }

  get start() {
    return this.resultTable.baseline?.start ? this.baseline : undefined;
  }

  /** Until the user chooses, the selection follows the knee, or the next best thing that there is. */
  get selected() {
    const best = this.knee ?? this.front.at(0) ?? this.design(this.resultTable.closest.at(0));
    return this.design(this.#chosen) ?? best ?? (this.limits.size === 0 ? this.designs.at(0) : undefined);
  }

  /** @param {number | undefined} number */
  design(number) {
    return number === undefined ? undefined : this.#byNumber.get(number);
  }

  /** An objective's best value on the front, or NaN. @param {Column} column */
  best(column) {
    const { min, max } = extent(this.front.map(column.value));
    return this.front.length === 0 ? NaN : column.maximize ? max : min;
  }

  /** Calls the listener now, and after each change. @param {Topic} topic @param {() => void} listener */
  watch(topic, listener) {
    this.#events.addEventListener(topic, listener, { signal: this.signal });
    listener();
  }

  /** @param {Job} job */
  setJob(job) {
    this.job = job;
    this.#announce('job');
  }

  /** @param {ResultTable} resultTable the rows that are new */
  add(resultTable) {
    this.resultTable = { ...resultTable, rows: [] };
    for (const design of resultTable.rows.map(designOf)) {
      this.#byNumber.set(design.number, design);
      for (const name in design.outputs) {
        if (!this.#outputNames.has(name)) this.#addOutput(name, design);
      }
    }
    this.designs = [...this.#byNumber.values()].sort((a, b) => a.number - b.number);
    this.#estimate();
    this.#rank();
    this.#announce('results', 'designs', 'selection');
  }

  /** @param {number} number */
  select(number) {
    this.#chosen = number;
    this.#announce('selection');
  }

  /** @param {Column} column @param {Limit | undefined} limit */
  setLimit(column, limit) {
    if (limit) this.limits.set(column, limit);
    else this.limits.delete(column);
    this.#rank();
    if (!this.design(this.#chosen)?.within) this.#chosen = undefined;
    this.#announce('designs', 'selection');
  }

  /** An output that an objective merely repeats gets no column. @param {string} name @param {Design} design */
  #addOutput(name, design) {
    const column = this.#withUnit(outputColumn(name));
    const namesake = this.objectives.find((objective) => objective.name === name);
    if (namesake && !design.ok) return;
    this.#outputNames.add(name);
    if (namesake?.value(design) !== column.value(design)) this.outputs.push(column);
  }

  /** @param {Column} column @returns {Column} */
  #withUnit(column) {
    return { ...column, unit: this.resultTable.units[column.key] };
  }

  /** Puts the latest estimates of a noisy job's front in the place of what was seen. */
  #estimate() {
    for (const design of this.designs) {
      if (design.estimated) Object.assign(design, design.estimated.seen, { estimated: undefined });
    }
    for (const { number, objectives, sd, violation } of this.resultTable.estimates) {
      const design = this.design(number);
      if (!design) continue;
      const seen = { objectives: design.objectives, violation: design.violation, feasible: design.feasible };
      Object.assign(design, { objectives, violation, feasible: violation === 0, estimated: { sd, seen } });
    }
  }

  #rank() {
    const limits = [...this.limits].filter(([, { min, max }]) => min > -Infinity || max < Infinity);
    for (const design of this.designs) {
      design.onFront = false;
      design.within = limits.every(([{ value }, { min, max }]) => value(design) >= min && value(design) <= max);
    }
    const eligible = () => this.designs.filter((design) => design.feasible && design.within);
    this.front =
      limits.length > 0
        ? nondominated(eligible(), this.objectives)
        : this.resultTable.front.flatMap((number) => this.design(number) ?? []);
    const [first] = this.objectives;
    this.front.sort((a, b) => (first.maximize ? -1 : 1) * (first.value(a) - first.value(b)));
    for (const design of this.front) design.onFront = true;
    const marked = limits.length === 0 && this.front.find((design) => design.number === this.resultTable.knee);
    this.knee = marked || knee(this.front, this.objectives);
  }

  /** @param {Topic[]} topics */
  #announce(...topics) {
    for (const topic of topics) this.#events.dispatchEvent(new Event(topic));
  }
}
