# An Infill job. It runs as it is, on a test function; change it to describe your own problem.
#   infill check THIS_FILE                  tries one design
#   infill run THIS_FILE --out results      optimises
name: my-first-job

# What computes the outputs. For your own simulator, write any name here and end both commands with, say,
#   -- python3 simulate.py
# It reads {"x1": 0.3, ...} from standard input, and prints its outputs as {"f1": 0.3, "f2": 1.2}.
evaluator: zdt1

# What Infill may change.
variables:
  - {name: x, count: 4, min: 0, max: 1}          # x1 to x4
#  - {name: span, min: 8, max: 15}
#  - {name: ribs, type: integer, min: 2, max: 9}
#  - {name: alloy, values: [steel, titanium]}
#  - {name: damping, min: 1e-4, max: 1, scale: log}

# What you want: formulas over outputs and variables, with + - * / ^ and abs, sqrt, log, exp, min, max.
objectives:
  - {name: cost, minimize: f1}
  - {name: loss, minimize: f2}                   # or maximize

# What a design must meet.
# constraints:
#  - f2 <= 3

# Designs that you already have, which are evaluated first.
# start:
#  - {x1: 0.5, x2: 0.1, x3: 0.1, x4: 0.1}

# How many evaluations the job may spend. You can raise it later and carry on.
budget: 60

# With a seed and a batch size, the same job gives the same designs.
batch: 10
seed: 1
