import { changeDetector, fill, h } from '../ui/dom.js';
import { abbreviate } from '../ui/format.js';

const GROUPS = { objective: 'Objectives', variable: 'Variables', output: 'Outputs', number: 'Order' };

/**
 * A menu of columns, by kind.
 * @param {string} label @param {string | undefined} none the entry that stands for no column, if there is one
 * @param {Column | undefined} initial @param {() => void} change
 */
export function columnMenu(label, none, initial, change) {
  /** @type {Column[]} */
  let columns = [];
  const changed = changeDetector();
  const element = h('select', { 'aria-label': label, change });
  return {
    element,
    column: () => columns.find((column) => column.key === element.value),
    /** @param {Column[]} offered */
    offer(offered) {
      if (!changed(offered.map((column) => column.key))) return;
      const key = columns.length > 0 ? element.value : (initial?.key ?? '');
      columns = offered;
      const groups = Object.entries(GROUPS).map(([kind, name]) => {
        const members = columns.filter((column) => column.kind === kind);
        const options = members.map((column) =>
          h('option', { value: column.key }, abbreviate(column.name, 40, column.beside)),
        );
        return options.length > 0 && h('optgroup', { label: name }, ...options);
      });
      fill(element, none && h('option', { value: '' }, none), ...groups).value = key;
    },
  };
}
