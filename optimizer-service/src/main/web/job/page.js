import { h } from '../ui/dom.js';
import { designPanel } from './design.js';
import { failuresCard } from './failures.js';
import { historyCard } from './history.js';
import { importanceCard } from './importance.js';
import { parallelCard } from './parallel.js';
import { predictionsCard } from './predictions.js';
import { reviewCards } from './review.js';
import { summary } from './summary.js';
import { tableCard } from './table.js';
import { tradeoffCard } from './tradeoff.js';

/**
 * A job's page, in the dashboard and in the report.
 * @param {import('../model/study.js').Study} study @param {Source} source @param {HTMLElement} [actions]
 */
export function jobPage(study, source, actions) {
  const trust = h('h2', { class: 'chapter' }, 'Can I trust it?');
  study.watch('results', () => (trust.hidden = study.designs.length === 0));
  const { advice, constraints, levels, record } = reviewCards(study, source);
  const rest = h(
    'div',
    { class: 'stack' },
    constraints,
    advice,
    parallelCard(study),
    tableCard(study),
    trust,
    historyCard(study, source),
    levels,
    predictionsCard(study),
    importanceCard(study, source),
    failuresCard(study),
    record,
  );
  const views = h('div', { class: 'job' }, tradeoffCard(study), designPanel(study, source), rest);
  return h('div', {}, summary(study, actions), views);
}
