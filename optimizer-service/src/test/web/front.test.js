import { deepEqual, equal } from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { binding } from '../../main/web/model/front.js';
import { column, HEAT, numbers, row, studyOf } from './studies.js';

// FrontCasesTest holds the service to the same table.
const CASES = JSON.parse(readFileSync(new URL('../resources/fronts.json', import.meta.url)));

for (const { name, points, margins, near, front, knee, binds } of CASES) {
  for (const maximize of [false, true]) {
    test(`${name}${maximize ? ', maximised' : ''}`, () => {
      const signed = points.map((point) => point.map((value) => (maximize ? -value : value)));
      const rows = signed.map((point, i) => row(i + 1, point, { limits: [[80 - margins[i], 80, margins[i]]] }));
      const objectives = points[0].map((_, i) => ({ name: `f${i}`, maximize }));
      const study = studyOf(rows, { limits: [HEAT] }, { objectives });

      study.setLimit(column(study, 'x'), { min: -Infinity, max: 100 });

      deepEqual(numbers(study.front).sort(), front);
      equal(study.knee?.number ?? null, knee);
      equal(binding(study.front, 0, near), binds);
    });
  }
}
