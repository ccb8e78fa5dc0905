import { fill, h } from '../ui/dom.js';

/** A text with line numbers. @param {() => void} typed */
export function textEditor(typed) {
  const gutter = h('div', { class: 'gutter', 'aria-hidden': 'true' });
  const area = h('textarea', {
    'aria-label': 'Job file',
    placeholder: 'Paste a job file, as YAML or JSON, or choose an example.',
    wrap: 'off',
    spellcheck: 'false',
    required: true,
    input() {
      mark([]);
      typed();
    },
    scroll: () => (gutter.scrollTop = area.scrollTop),
  });

  /** Numbers the lines, highlights the wrong ones and selects the first of those. @param {number[]} wrong */
  function mark(wrong) {
    const lines = area.value.split('\n', 5000);
    fill(gutter, ...lines.map((_, i) => h('div', { class: wrong.includes(i + 1) && 'wrong' }, String(i + 1))));
    const first = wrong.find((line) => line > 0 && line <= lines.length);
    area.ariaInvalid = String(Boolean(first));
    if (first) {
      const start = lines.slice(0, first - 1).reduce((length, line) => length + line.length + 1, 0);
      area.focus();
      area.setSelectionRange(start, start + lines[first - 1].length);
      area.scrollTop = (first - 6) * parseFloat(getComputedStyle(area).lineHeight);
    }
    gutter.scrollTop = area.scrollTop;
  }

  mark([]);
  return {
    element: h('div', { class: 'editor' }, gutter, area),
    mark,
    text: () => area.value,
    /** @param {string} text */
    set(text) {
      area.value = text;
      mark([]);
    },
  };
}

/** As the command line does, this takes UTF-16 by its mark, and Windows' own encoding for what is not UTF-8. @param {File} file */
export async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (bytes[0] + bytes[1] === 0xff + 0xfe)
    return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
