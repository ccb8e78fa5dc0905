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
#  - {name: gauge, min: 1, max: 6, step: 0.5, unit: mm}
#  - {name: damping, min: 1e-4, max: 1, scale: log}
#  - {name: resistor, values: [1.0, 1.2, 1.5, 1.8]}
#  - {name: skin, values: [plain, ribbed]}
#  - {name: ribs, type: integer, min: 2, max: 9, when: 'skin == "ribbed"'}
#  - {name: span, value: 2}                      # pinned

# Named values. Each is a column of the results, and those that need no output also go to the simulator.
# define:
#   area: x1 * x2

# What you want: formulas over outputs and variables, with + - * / ^ and abs, sqrt, log, exp, min, max, if.
# Let the simulator return raw values and write the formulas here: that saves evaluations.
objectives:
  - {name: cost, minimize: f1}
  - {name: loss, minimize: f2}                   # or maximize; it can have a unit

# What a design must meet.
# constraints:
#  - {name: low_loss, require: f2 <= 3}
#  - x2 + x3 + x4 == 1

# Say so if the same design gives other outputs each time.
# noisy: true

# Designs that you already have, which are evaluated first.
# start:
#  - {x1: 0.5, x2: 0.1, x3: 0.1, x4: 0.1}

# How many evaluations the job may spend. You can raise it later and carry on.
budget: 60

# With a seed and a batch size, the same job gives the same designs.
batch: 10
seed: 1
