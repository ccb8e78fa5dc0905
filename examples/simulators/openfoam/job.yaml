# A laminar diffuser that should be short and still recover much pressure, at three flow speeds. It needs Debian's openfoam.
# From this folder:
#   infill check job.yaml --config worker.yaml --vary
#   infill run job.yaml --out results --config worker.yaml
name: diffuser
evaluator: foam
variables:
  - {name: length, min: 15, max: 100, unit: mm}
  - {name: height, min: 5, max: 12, unit: mm}     # from the centre to the wall at the outlet; 5 at the inlet
  - {name: bend, min: 0.2, max: 0.9}              # the share of the widening that the first half takes
cases:                                            # the inlet's speed in m/s, and the share of the time spent at it
  low: {speed: 0.5, share: 0.2}
  cruise: {speed: 1, share: 0.5}
  high: {speed: 2, share: 0.3}
define:
  x_bend: length / 2
  y_bend: 5 + bend * (height - 5)
  x_end: length + 20
  cp: -p / (speed^2 / 2)                          # p is the inlet's pressure over the density; the outlet's is 0
objectives:
  - {minimize: length, unit: mm}
  - {name: recovery, maximize: sum(share * cp)}
constraints:
  - {name: jet, require: max(peak / speed) <= 1.05}     # the fastest flow at the outlet
valid: residual <= 1e-4     # simpleFoam also exits with 0 when it has not converged
budget: 30
seed: 1
