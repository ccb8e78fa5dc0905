import { color } from '../ui/theme.js';

/**
 * A mark as a series, for pictures. On the screen the style sheet draws it.
 * @param {{kind: string, label?: string}} pin @param {number[]} place @param {number} ticks of the horizontal axis
 */
export function stillPin({ kind, label }, place, ticks) {
  const knee = kind === 'knee';
  return {
    type: 'scatter',
    silent: true,
    clip: false,
    z: 5,
    symbol: kind === 'start' ? 'rect' : 'circle',
    symbolSize: { knee: 14, start: 13 }[kind] ?? 21,
    itemStyle: { color: 'none', opacity: 1, borderColor: color(knee ? 'knee' : 'chosen'), borderWidth: knee ? 3 : 1.5 },
    label: {
      show: Boolean(label),
      formatter: () => label ?? '',
      position: place[0] > (knee ? 0.1 : 0.9) * ticks ? 'left' : 'right',
      offset: [0, knee ? 12 : -12],
      fontWeight: 600,
      backgroundColor: color('card'),
      padding: [1, 3],
      color: color(knee ? 'warn' : 'ink'),
    },
    data: [place],
  };
}
