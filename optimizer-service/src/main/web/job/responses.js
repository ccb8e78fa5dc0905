import { Chart } from '../charts/chart.js';
import { goalsOf } from '../model/responses.js';
import { changeDetector, fill, h, messageOf } from '../ui/dom.js';
import { abbreviate } from '../ui/format.js';
import { card, hint, key } from '../ui/parts.js';
import { refresher } from '../ui/refresher.js';
import { linesOf, panelsOption } from './response-panels.js';

/** @import { Study } from '../model/study.js' */
/** @import { Panel } from './response-panels.js' */

// Beyond the first, one goal or one variable is shown at a time; beyond the second, only that is offered.
const FEW_PANELS = 25;
const MOST_PANELS = 60;
const LINE_HEIGHT = 165;
const PRINTED = { width: 700, line: 135 };

/** What the models expect if one variable of the selected design changes. @param {Study} study @param {Source} source */
export function responsesCard(study, source) {
  /** @type {Map<string, Panel[][]>} */
  let views = new Map();
  let chosen = '';
  let shownFor = 0;
  const menu = h('select', { 'aria-label': 'Curves to show', change: () => draw((chosen = menu.value)) });
  const chart = new Chart('Response curves of the selected design', study.signal, (instance) => {
    const groups = views.get(menu.value);
    if (groups) instance.setOption(panelsOption(groups, instance.getWidth(), instance.getHeight()), true);
  });
  const [legend, absent] = [h('div', { class: 'legend' }), hint()];
  const body = h(
    'div',
    { hidden: true },
    chart.element,
    legend,
    hint('Each curve moves one variable and keeps the others as they are in this design.'),
  );
  const element = card('responses', 'Response curves', [menu], absent, body);
  const heading = /** @type {HTMLElement} */ (element.querySelector('h2'));
  const [changed, otherMenu] = [changeDetector(), changeDetector()];

  /** @param {string} view */
  function draw(view) {
    const groups = views.get(view);
    if (!groups) return;
    element.style.setProperty('--height', `${linesOf(groups, body.clientWidth).length * LINE_HEIGHT}px`);
    element.style.setProperty('--printed-height', String(linesOf(groups, PRINTED.width).length * PRINTED.line));
    fill(
      legend,
      key('diamond', 'chosen', 'This design'),
      key('stroke', 'front', 'Predicted, ± 2 standard deviations'),
      groups.flat().some(({ goal }) => goal.constraint) &&
        key('stroke dashed', 'infeasible', 'Limit; broken on the shaded side'),
    );
    chart.draw();
  }

  /** @param {Responses} responses */
  function offer(responses) {
    const goals = goalsOf(responses, study.objectives);
    const grid = goals.map((goal) =>
      responses.variables.map((sweep, i) => {
        const column = /** @type {Column} */ (study.variables.find(({ name }) => name === sweep.name));
        return { goal, curve: goal.curves[i], sweep, column };
      }),
    );
    views = new Map(grid.flat().length <= MOST_PANELS ? [['all', grid]] : []);
    /** @param {string} label @param {string[]} names @param {(place: number) => Panel[]} panels */
    const group = (label, names, panels) => {
      const options = names.map((name, place) => {
        const value = `${label} ${name} ${names.indexOf(name) === place ? '' : place}`;
        views.set(value, [panels(place).slice(0, MOST_PANELS)]);
        return h('option', { value }, abbreviate(name, 40, names));
      });
      return h('optgroup', { label }, ...options);
    };
    const [results, variables] = [goals, responses.variables].map((list) => list.map(({ name }) => name));
    const first = variables.length > MOST_PANELS ? `the first ${MOST_PANELS} variables` : 'every variable';
    const entries = [
      views.has('all') && h('option', { value: 'all' }, 'All curves'),
      group(`One result against ${first}`, results, (place) => grid[place]),
      group('Every result against one variable', variables, (place) => grid.map((line) => line[place])),
    ];
    if (otherMenu([...views.keys()])) fill(menu, ...entries);
    const few = grid.flat().length <= (body.clientWidth < 500 ? 8 : FEW_PANELS);
    menu.value = views.has(chosen) ? chosen : few ? 'all' : [...views.keys()][views.has('all') ? 1 : 0];
    draw(menu.value);
  }

  const load = refresher(study.signal, 0, async () => {
    const design = study.selected;
    element.hidden = !design?.ok;
    if (!design?.ok) return;
    body.ariaBusy = String(shownFor !== design.number);
    const answer = await source.responses(design.repeatOf ?? design.number).catch(messageOf);
    if (study.selected !== design) return;
    const shown = typeof answer === 'object' && answer.variables.length > 0 ? answer : undefined;
    [shownFor, body.ariaBusy] = [design.number, null];
    heading.textContent = `Response curves of design ${design.number}`;
    absent.textContent = typeof answer === 'string' ? answer : '';
    absent.hidden = Boolean(shown);
    body.hidden = menu.hidden = !shown;
    element.hidden = !shown && typeof answer !== 'string';
    if (shown) offer(shown);
  });
  study.watch('selection', () => changed(study.selected?.number, study.resultTable.revision) && load());
  const size = new ResizeObserver(() => requestAnimationFrame(() => draw(menu.value)));
  size.observe(body);
  study.signal.addEventListener('abort', () => size.disconnect());
  return element;
}
