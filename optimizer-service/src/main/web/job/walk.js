import { h } from '../ui/dom.js';
import { abbreviate } from '../ui/format.js';
import { button } from '../ui/parts.js';

/** A slider that moves the selection along the front. @param {import('../model/study.js').Study} study */
export function frontWalk(study) {
  const [first, second] = study.objectives.map((column) => abbreviate(column.name, 18, column.beside));
  const slider = h('input', {
    type: 'range',
    min: 0,
    'aria-label': 'Move along the front',
    input: () => study.select(study.front[slider.valueAsNumber].number),
  });
  const toKnee = button('Knee', () => study.knee && study.select(study.knee.number), { title: 'Select the knee' });
  const far = study.objectives.length === 2 ? `Best ${second}` : `Worst ${first}`;
  const element = h('div', { class: 'walk' }, h('span', {}, `Best ${first}`), slider, h('span', {}, far), toKnee);
  study.watch('selection', () => {
    const place = study.selected ? study.front.indexOf(study.selected) : -1;
    element.hidden = study.front.length < 2;
    toKnee.hidden = !study.knee;
    slider.max = String(study.front.length - 1);
    slider.classList.toggle('astray', place < 0);
    if (place < 0) return;
    slider.value = String(place);
    slider.ariaValueText = `Design ${study.front[place].number}, ${place + 1} of ${study.front.length}`;
  });
  return element;
}
