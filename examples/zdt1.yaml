# A standard test function that evaluates at once: the quickest way to try Infill.
name: zdt1
evaluator: zdt1
variables:
  - {name: x, count: 8, min: 0, max: 1}
objectives:
  - {name: f1, minimize: f1}
  - {name: f2, minimize: f2}
budget: 200
batch: 10
seed: 1
reference: [10, 10]
