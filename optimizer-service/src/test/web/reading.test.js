import { deepEqual, equal, throws } from 'node:assert/strict';
import { test } from 'node:test';
import { goalsOf, spanOf } from '../../main/web/model/responses.js';
import { abbreviate, aligned, cell, gap, parseNumber, share } from '../../main/web/ui/format.js';
import { row, studyOf } from './studies.js';

test('a decimal comma is read, and a number with two readings is refused', () => {
  deepEqual(
    ['0,001', ' -2,5e3', '1.000', '.5', '1234,567'].map((text) => parseNumber(text, 'x')),
    [0.001, -2500, 1, 0.5, 1234.567],
  );
  throws(() => parseNumber('1,000', 'x'), /Write 1000 or 1\.000/);
  for (const text of ['', '1,000.5', '0x10', '1e999', '3 mm']) throws(() => parseNumber(text, 'x'), /is no number/);
});

test('long names stay different from each other', () => {
  const sections = ['first', 'second'].map((which) => `resonator_length_of_${which}_section`);
  const panels = Array.from({ length: 12 }, (_, i) => `thickness_of_panel_${i + 1}`);
  for (const names of [sections, panels, ['averyveryverylongnamea', 'averyveryverylongnameb']]) {
    for (const length of [6, 11, 16, 24]) {
      const short = names.map((name) => abbreviate(name, length, names));
      equal(new Set(short.filter((name) => name.length <= length)).size, names.length, String(short));
    }
  }
});

test('values that lie close together get the digits that tell them apart', () => {
  const study = studyOf([2400044773.88, 2400078001.2, 2399992000].map((value, i) => row(i + 1, [value, 1 / (i + 3)])));
  const [frequency, loss] = study.objectives;
  deepEqual(
    study.designs.map((design) => cell(frequency, design, aligned)),
    ['2.4000448e9', '2.4000780e9', '2.3999920e9'],
  );
  equal(cell(loss, study.designs[0]), '0.33333');
});

test('a gap has its unit, and a percentage where one means something', () => {
  deepEqual(
    [1555, 2600, 1000.1].map((value) => gap({ unit: 'g' }, value, 1000)),
    ['555 g (55.5%)', '1600 g (160%)', '0.1 g'],
  );
  equal(gap({}, 3, 0), '3');
});

test('a yield is never rounded to all or none', () => {
  deepEqual([1, 0.99996, 0.0001, 0].map(share), ['100%', '99.9%', '0.1%', '0%']);
});

test('the halves of a chain are one response with both limits', () => {
  const half = (upper) => ({ name: 'resonance', unit: 'Hz', upper, relative: false });
  const curve = (limit) => ({ mean: [400, null, 600], sd: [1000], limit: [limit] });
  const sweep = { name: 'x', at: 1, x: [1, 2, 3], objectives: [], constraints: [curve(300), curve(700)] };
  const goals = goalsOf({ constraints: [half(false), half(true)], variables: [sweep] }, []);
  const limits = [
    { upper: false, values: [300, 300, 300] },
    { upper: true, values: [700, 700, 700] },
  ];
  deepEqual(
    goals.map(({ curves }) => curves),
    [[{ mean: [400, NaN, 600], sd: [1000, 1000, 1000], limits }]],
  );
  deepEqual(spanOf(goals[0]), { min: 200, max: 800 });
});
