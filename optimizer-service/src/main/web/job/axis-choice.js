import { extent, labelScale, linearScale, logScale, quantiles } from '../charts/scale.js';
import { h } from '../ui/dom.js';
import { abbreviate, title } from '../ui/format.js';
import { columnMenu } from './column-menu.js';

/** The controls of one axis. @param {string} label @param {Column} initial @param {() => void} change */
export function axisChoice(label, initial, change) {
  const menu = columnMenu(`${label} axis`, undefined, initial, () => {
    log.checked = Boolean(column().range?.log);
    change();
  });
  const log = h('input', { type: 'checkbox', 'aria-label': `Logarithmic ${label} axis`, change });
  const logLabel = h('label', {}, log, 'log');
  const column = () => menu.column() ?? initial;
  return {
    element: h('span', { class: 'field' }, h('label', {}, label, menu.element), logLabel),
    offer: menu.offer,
    column,
    /**
     * @param {Design[]} all
     * @param {Design[]} focus if there are any, the axis reaches only over these and the middle of all
     */
    axis(all, focus) {
      const { value, range } = column();
      const values = all.map(value).filter(Number.isFinite);
      const whole = extent(values);
      const span = focus.length > 0 ? extent([...focus.map(value), ...quantiles(values, [0.3, 0.7])]) : whole;
      logLabel.hidden = whole.min <= 0 || (whole.max < whole.min * 10 && !range?.log);
      const labels = range?.labels.map((text) => abbreviate(text, 10, range.labels)) ?? [];
      const numeric = log.checked && !logLabel.hidden ? logScale(span) : linearScale(span);
      return { name: title(column()), value, scale: labels.length > 0 ? labelScale(labels) : numeric };
    },
  };
}
