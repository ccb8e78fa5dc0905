import { h } from '../ui/dom.js';
import { comparisonCard } from './comparison.js';
import { designPanel } from './design.js';
import { failuresCard } from './failures.js';
import { historyCard } from './history.js';
import { importanceCard } from './importance.js';
import { parallelCard } from './parallel.js';
import { predictionsCard } from './predictions.js';
import { questionCard } from './question.js';
import { responsesCard } from './responses.js';
import { reviewCards } from './review.js';
import { summary } from './summary.js';
import { tableCard } from './table.js';
import { tradeoffCard } from './tradeoff.js';
import { viewLink } from './view-link.js';

/**
 * A job's page, in the dashboard and in the report. What a reader needs first has the class `lead`.
 * @param {import('../model/study.js').Study} study @param {Source} source
 * @param {HTMLElement} [actions] on the job @param {DesignTool} [designTool]
 */
export function jobPage(study, source, actions, designTool) {
  const link = viewLink(study, source);
  const trust = h('h2', { class: 'chapter' }, 'Can I trust it?');
  study.watch('results', () => (trust.hidden = study.designs.length === 0));
  const { advice, constraints, levels, record } = reviewCards(study, source);
  const tradeoff = tradeoffCard(study);
  for (const part of [tradeoff, advice]) part.classList.add('lead');
  const rest = h(
    'div',
    { class: 'stack' },
    advice,
    comparisonCard(study),
    tableCard(study),
    responsesCard(study, source),
    constraints,
    parallelCard(study),
    trust,
    historyCard(study, source),
    levels,
    predictionsCard(study),
    importanceCard(study, source),
    failuresCard(study),
    record,
  );
  const views = h('div', { class: 'job' }, tradeoff, designPanel(study, source, designTool), rest);
  return h('div', {}, summary(study, actions), link, questionCard(study), views);
}
