import { deepEqual, equal } from 'node:assert/strict';
import { test } from 'node:test';
import { ANY, column, HEAT, numbers, row, studyOf } from './studies.js';
import { yieldVerdict } from '../../main/web/job/built.js';
import { kindOf, layersOf } from '../../main/web/job/kinds.js';
import { breaches } from '../../main/web/job/margins.js';
import { ParallelAxis } from '../../main/web/job/parallel-axis.js';
import { predictionErrors } from '../../main/web/model/designs.js';
import { binding } from '../../main/web/model/front.js';
import { rankedVariables } from '../../main/web/model/importance.js';

const heat = (temp) => ({ outputs: { temp }, limits: [[temp, 80, 80 - temp]] });
const estimate = (number, objectives, margin, repeats = []) => ({
  number,
  objectives,
  sd: { f1: 0.1 },
  violation: Math.max(0, -margin),
  margins: [margin],
  repeats,
});

/** Design 3 was lucky in its objectives, 4 repeats 1 and was luckier still, and 5 was lucky in its constraint. */
function noisy() {
  const rows = [
    row(1, [1.2, 5], { ...heat(71), predicted: [0.9, 5] }),
    row(2, [5, 1], heat(60)),
    row(3, [0.5, 0.5], heat(60)),
    row(4, [0.1, 0.1], heat(60)),
    row(5, [0.2, 0.2], heat(79)),
  ];
  const estimates = [
    estimate(1, [1, 5], 1.5, [4]),
    estimate(2, [5, 1], 20),
    estimate(3, [6, 6], 20),
    estimate(5, [0, 0], -2),
  ];
  return studyOf(rows, { limits: [HEAT], estimated: true, estimates, front: [1, 2] });
}

test('a limit that excludes nothing leaves a noisy front as it is', () => {
  const study = noisy();
  study.setLimit(column(study, 'x'), { ...ANY, max: 100 });
  deepEqual(numbers(study.front), [1, 2]);
  deepEqual(
    study.designs.map((design) => kindOf(design).name),
    ['Front', 'Front', 'Dominated', 'Repeat', 'Infeasible'],
  );
  deepEqual(numbers(layersOf(study.designs).flatMap(({ items }) => items)).sort(), [1, 2, 3, 5]);
});

test('a noisy margin, and a limit on its output, go by the estimate', () => {
  const study = noisy();
  deepEqual(study.design(1).margins, [{ value: 78.5, limit: 80, margin: 1.5 }]);
  study.setLimit(column(study, 'temp'), { ...ANY, max: 75 });
  deepEqual(numbers(study.front), [2]);
});

test('a prediction is compared with what the run gave', () => {
  equal(predictionErrors([noisy().design(1)], 0)[0].error, 1.2 - 0.9);
});

test('new estimates replace the old ones', () => {
  const study = noisy();
  study.add({ ...study.resultTable, estimates: [estimate(2, [4, 1], 20)], front: [2] });
  deepEqual(study.design(2).objectives, [4, 1]);
  deepEqual([study.design(1).objectives, study.design(1).feasible], [[1.2, 5], false]);
});

test('a design that is not known to meet the yield never joins a robust front', () => {
  const rows = [
    row(1, [1, 1], heat(79.9)),
    row(2, [2, 2], heat(79)),
    row(3, [3, 3], heat(70)),
    row(4, [0, 0], heat(90)),
  ];
  const estimates = [{ ...estimate(2, [2.1, 2], 1), violation: 0.01 }, estimate(3, [3.1, 3], 10)];
  const study = studyOf(rows, { limits: [HEAT], estimated: true, estimates, robust: 0.99, front: [3] });
  study.setLimit(column(study, 'x'), { ...ANY, max: 100 });
  deepEqual(
    study.front.map(({ objectives }) => objectives),
    [[3.1, 3]],
  );
  deepEqual(
    study.designs.map((design) => kindOf(design).name),
    ['Misses the yield', 'Misses the yield', 'Front', 'Infeasible'],
  );
});

test('a yield is good only if the models vouch for it', () => {
  const word = (expected, vouched) => yieldVerdict({ yield: expected, wanted: 0.95, vouched }).word;
  deepEqual([word(1, true), word(1, false), word(0.5, false)], ['Meets 95%', 'Unproven', 'Below 95%']);
});

test("binding counts follow the user's limits", () => {
  const rows = [row(1, [1, 3], heat(80)), row(2, [2, 2], heat(79)), row(3, [3, 1], heat(50))];
  const study = studyOf(rows, { limits: [HEAT], front: [1, 2, 3] });
  equal(binding(study.front, 0, 2.4), 2);
  study.setLimit(column(study, 'x'), { ...ANY, min: 2 });
  equal(binding(study.front, 0, 2.4), 1);
});

test('without a feasible design the closest are ranked, and only broken constraints are named', () => {
  const tone = { text: 'freq >= 4', name: 'tone', unit: 'Hz', upper: false, output: 'freq' };
  const rows = [120, 90].map((temp, i) =>
    row(i + 1, [1, 1], {
      limits: [
        [temp, 80, 80 - temp],
        [5, 4, 1],
      ],
    }),
  );
  const study = studyOf(rows, { limits: [HEAT, tone], closest: [2, 1] });
  deepEqual(
    study.designs.map(({ closest }) => closest),
    [2, 1],
  );
  equal(kindOf(study.selected).name, 'Closest to feasible');
  equal(breaches(study.resultTable, study.selected), 'It breaks heat by 10 K.');
});

test('a brush across two labels keeps both', () => {
  const alloys = ['steel', 'aluminium', 'titanium & co'];
  const study = studyOf(alloys.map((alloy, i) => row(i + 1, [i, -i], { variables: { alloy } })));
  const axis = new ParallelAxis(column(study, 'alloy'), 0, study.designs, []);
  study.setLimit(axis.column, axis.limit([0.45, 1]));
  deepEqual(numbers(study.front), [2, 3]);
  deepEqual(axis.limit([0.3, 0.4]).places, [1]);
});

test('variables come before outputs, and an output that an objective repeats has no column', () => {
  const objectives = [{ exact: false, output: 'vib' }];
  const study = studyOf([row(1, [2], { outputs: { vib: 2, temp: 3 } })], { objectives });
  deepEqual(
    study.columns.map(({ name }) => name),
    ['f1', 'x', 'alloy', 'temp'],
  );
});

test('the level is none of the variables that matter', () => {
  const study = studyOf([row(1, [1])], {}, { fidelity: { name: 'alloy' } });
  deepEqual(rankedVariables(study, [[0.25, 0.75]]), [{ name: 'x', effects: [1] }]);
});

test('the selected design is compared with those that are kept, up to three', () => {
  const study = studyOf(
    [1, 2, 3, 4].map((number) => row(number, [number])),
    { front: [1] },
  );
  deepEqual(study.compared, []);
  study.keep([3]);
  deepEqual(numbers(study.compared), [3, 1]);
  study.keep([1, 2, 3, 4]);
  deepEqual(numbers(study.compared), [2, 3, 4]);
});
