# A light and stiff plate, solved by CalculiX (Debian: calculix-ccx) on a coarse and a fine mesh. From this folder:
#   infill run job.yaml --out results --config worker.yaml
name: plate, coarse first
evaluator: plate
variables:
  - {name: t, count: 12, min: 4, max: 20, unit: mm}     # each panel's thickness; t1 to t3 are at the wall
objectives:
  - {name: mass, minimize: 0.06075 * (t1 + t2 + t3 + t4 + t5 + t6 + t7 + t8 + t9 + t10 + t11 + t12), unit: kg}
  - {name: deflection, minimize: abs(vz), unit: mm}
constraints:
  - {name: sag, require: abs(vz) <= 30, unit: mm}
fidelity:
  name: divisions                                       # elements along a panel
  levels: [{value: 1, cost: 1}, {value: 6, cost: 10}]
budget: 30
batch: 5
seed: 1
reference: [15, 30]
