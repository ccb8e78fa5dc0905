# Lowers the drag of an airfoil at two lift coefficients, and keeps its thickness.
#   infill check THIS_FILE                  analyses the airfoil as it is
#   infill run THIS_FILE --out results      optimises
#   infill verify results                   tells real gains from solver noise
name: <name>
evaluator: xfoil

# Each variable adds a smooth bump to one surface, from the nose (1) to the trailing edge.
# Wider ranges allow bolder shapes, and more of those fail.
variables:
<variables>

# Each point gives cl, cd, cm, alpha, xtr_upper and xtr_lower; the shape gives thickness and camber.
objectives:
  - {name: cruise_drag, minimize: cruise.cd}
  - {name: climb_drag, minimize: climb.cd}

constraints:
  - thickness >= <thickness>
#  - cruise.cm >= -0.05

# The airfoil as it is. Gains are reported against it.
start:
  - {<start>}

budget: 300
batch: 10
seed: 1

settings:
  # Put your own conditions here. A point gives cl or alpha, and may add mach, ncrit, xtr_upper and xtr_lower.
  points:
    cruise: {cl: <cruise>, reynolds: <reynolds>}
    climb: {cl: <climb>, reynolds: <reynolds>}
  shape: cst
  airfoil: |
<coordinates>
