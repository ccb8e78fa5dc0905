# A light and stiff beam, computed by a Python script. From this folder:
#   infill run beam.yaml --out results -- python3 beam.py
name: beam
evaluator: beam
settings: {length: 2, load: 1000}
variables:
  - {name: width, min: 0.02, max: 0.08}
  - {name: height, min: 0.03, max: 0.15}
  - {name: alloy, values: [steel, aluminium, titanium]}
objectives:
  - {name: mass, minimize: mass}
  - {name: deflection, minimize: deflection}
constraints:
  - stress <= 150e6
budget: 60
batch: 10
seed: 1
