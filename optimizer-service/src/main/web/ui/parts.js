import { fill, h } from './dom.js';

/** @import { Attributes, Child } from './dom.js' */

/** @param {string} id @param {string} heading @param {Child[]} tools @param {Child[]} body */
export function card(id, heading, tools, ...body) {
  const head = h('header', {}, h('h2', {}, heading), h('div', { class: 'tools' }, ...tools));
  return h('section', { id, class: 'card', 'aria-label': heading }, head, ...body);
}

/** @param {string} label @param {() => void} click @param {Attributes} attributes */
export function button(label, click, attributes = {}) {
  return h('button', { type: 'button', 'data-key': label, click, ...attributes }, label);
}

/** @param {string} heading @param {Child[]} advice */
export function empty(heading, ...advice) {
  return h('div', { class: 'empty' }, h('strong', {}, heading), h('p', {}, ...advice));
}

/** @param {Child[]} text */
export function hint(...text) {
  return h('p', { class: 'hint' }, ...text);
}

/** A name that may wrap after an underscore or a dot. @param {string} name */
export function breakable(name) {
  return h('span', {}, ...name.split(/(?<=[_.])/).flatMap((part, i) => (i > 0 ? [h('wbr'), part] : [part])));
}

/** A line that is hidden while it has nothing to say. @param {'info' | 'error'} kind */
export function notice(kind) {
  const element = h('p', { class: `notice ${kind}`, role: kind === 'error' ? 'alert' : 'status', hidden: true });
  return {
    element,
    /** @param {string | null} text */
    say(text) {
      element.hidden = !text;
      if (element.textContent !== (text ?? '')) element.textContent = text;
    },
  };
}

/** Buttons of which one is pressed. @param {string} label @param {string[]} choices @param {() => void} changed */
export function segments(label, choices, changed) {
  const element = h('div', { class: 'segments', role: 'group', 'aria-label': label });
  const control = {
    element,
    value: '',
    /** The choice stays, if it is still among them. @param {string[]} others */
    offer(others) {
      if (others.join() === choices.join()) return;
      choices = others;
      control.set(others.includes(control.value) ? control.value : others[0]);
    },
    /** @param {string} chosen */
    set(chosen) {
      control.value = chosen;
      fill(element, ...choices.map(segment));
    },
  };
  /** @param {string} choice */
  function segment(choice) {
    const press = () => {
      control.set(choice);
      changed();
    };
    return button(choice, press, { 'aria-pressed': String(choice === control.value) });
  }
  control.set(choices[0]);
  return control;
}

/** @param {string} label @param {Child[]} headings @param {HTMLElement[]} rows */
export function table(label, headings, rows) {
  const cells = headings.map((heading) => (heading instanceof HTMLTableCellElement ? heading : h('th', {}, heading)));
  return h('table', { 'aria-label': label }, h('thead', {}, h('tr', {}, ...cells)), h('tbody', {}, ...rows));
}

/** @param {number} share from 0 to 1 */
export function bar(share) {
  const level = h('span');
  level.style.width = `${Math.min(1, Math.max(0, share)) * 100}%`;
  return h('span', { class: 'bar', 'aria-hidden': 'true' }, level);
}

/** A legend's symbol. @param {string} symbol @param {string} color a CSS variable's name */
export function swatch(symbol, color) {
  const element = h('span', { class: `swatch ${symbol}`, 'aria-hidden': 'true' });
  element.style.color = `var(--${color})`;
  return element;
}

/** An entry of a legend. @param {string} symbol @param {string} color @param {string} name */
export function key(symbol, color, name) {
  return h('span', { class: 'field' }, swatch(symbol, color), name);
}

/** @param {Job} job */
export function stateBadge(job) {
  const state = job.state === 'running' && job.message?.startsWith('Waiting') ? 'waiting' : job.state;
  return h('span', { class: `badge ${state}` }, state);
}
