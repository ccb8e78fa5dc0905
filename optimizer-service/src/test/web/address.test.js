import { deepEqual, equal } from 'node:assert/strict';
import { test } from 'node:test';
import { takeView, withView } from '../../main/web/model/address.js';
import { ANY, column, row, studyOf } from './studies.js';

const fresh = () =>
  studyOf(
    [1, 2, 3].map((number) => row(number, [number, -number])),
    { front: [1, 2, 3] },
  );

test('an address holds the selection, the comparison and the limits, and keeps its other parts', () => {
  const study = fresh();
  study.setLimit(column(study, 'x'), { ...ANY, max: 2.5 });
  study.setLimit(column(study, 'alloy'), { ...ANY, places: [0, 2] });
  study.select(2);
  study.keep([3, 1]);
  const address = withView(study, 'job=7&design=9&output:old=1..');
  equal(address, 'job=7&design=2&versus=3,1&variable:x=..2.5&variable:alloy=steel&variable:alloy=titanium+%26+co');

  const other = fresh();
  deepEqual(takeView(other, address), []);
  deepEqual([other.selected.number, other.kept, other.front.length], [2, [3, 1], 2]);
  equal(withView(other, 'job=7'), address);
});

test('every limit comes back from an address as it was', () => {
  const limits = [
    ANY,
    { min: -1.5e-7, max: 1e21 },
    { min: 0.1, max: 0.30000000000000004 },
    { ...ANY, min: -2 },
    { min: 1, max: 2 },
  ];
  for (const [name, limit] of [
    ...limits.map((one) => ['f2', one]),
    ['alloy', ANY],
    ['alloy', { ...ANY, places: [] }],
  ]) {
    const [study, other] = [fresh(), fresh()];
    study.setLimit(column(study, name), limit);
    takeView(other, withView(study, ''));
    deepEqual([...other.limits.values()], [limit]);
  }
});

test('what does not fit the job is named and left out', () => {
  const study = fresh();
  deepEqual(takeView(study, 'design=two&output:gone=..1&variable:x=1,5..&variable:alloy=gold'), [
    'the limit on gone',
    'the limit on x',
    'the limit on alloy',
    'the design "two"',
  ]);
  equal(study.limits.size, 0);
});
