# A light and stiff stepped cantilever, solved by CalculiX (Debian: calculix-ccx). From this folder:
#   infill run job.yaml --out results --config worker.yaml --keep front
name: cantilever
evaluator: ccx
variables:
  - {name: b, min: 8, max: 25, unit: mm}
  - {name: h, count: 3, min: 15, max: 50, unit: mm}     # h1 at the wall, h3 at the tip
objectives:
  - {name: mass, minimize: 7.85e-6 * 200 * b * (h1 + h2 + h3), unit: kg}
  - {name: deflection, minimize: abs(vy), unit: mm}
constraints:
  - {name: stress, require: mises <= 200, unit: MPa}
budget: 30
batch: 5
seed: 1
