# Lowers an airfoil's drag over bands of lift, and keeps the rest of it as good as it is.
#   infill check THIS_FILE                  analyses the airfoil as it is
#   infill run THIS_FILE --out results      optimises
#   infill verify results                   compares whole polars with the start's
name: <name>
evaluator: xfoil

# Each variable adds a smooth bump to one surface, from the nose (1) to the trailing edge.
# Wider ranges allow bolder shapes, and take more evaluations to search.
variables:
<variables>

# The mean drag coefficient over each band of lift.
objectives:
<objectives>

# start(...) is the airfoil as it is. Loosen or delete any guard: each one costs some gain.
constraints:
<guards>
  # The shape. One that breaks these is never analysed. thickness_25 is the depth at 25% of the chord.
  - {name: max_depth, require: thickness / start(thickness) >= 1}
  - {name: spar_depth, require: thickness_25 / start(thickness_25) >= 0.975}
  - {name: depth_at_80, require: thickness_80 / start(thickness_80) >= 0.91}
  - {name: depth_at_90, require: thickness_90 / start(thickness_90) >= 0.91}
  - {name: wedge, require: te_angle >= start(te_angle) - <wedge>}
  - {name: nose, require: le_radius / start(le_radius) >= 0.7}
  - {name: waviness, require: new_reversal <= 0}   # no more curvature reversals than the start has

# From the lowest lift coefficient to the highest: the greatest drag as a share of the start's, and the greatest change of moment.
define:
<define>

start:
  - {<start>}

budget: 200
batch: 10
seed: 1

settings:
  # A point or a polar may add mach, ncrit, xtr_upper, xtr_lower and flap. Only what a formula reads of a polar is solved.
  points:
<points>
  polars:
<polars>
  panels: 140
  shape: cst
<options>  airfoil: |
<coordinates>
