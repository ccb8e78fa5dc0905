# The glider, with most designs tried at 60 panels, which is quick and rough, and the best ones at 280.
name: glider, coarse first
evaluator: xfoil
settings:
  shape: parsec
  panels: resolution
  points:
    cruise: {cl: 0.63, reynolds: 2.04e6, mach: 0.12}
    climb: {cl: 1.05, reynolds: 1.29e6, mach: 0.08}
variables:
  - {name: r_le_up, min: 0.0085, max: 0.0126}  # leading-edge radius of each side
  - {name: r_le_lo, min: 0.002, max: 0.004}
  - {name: alpha_te, min: 7, max: 10}          # trailing edge: direction and wedge angle, in degrees
  - {name: beta_te, min: 10, max: 14}
  - {name: z_te, min: -0.006, max: -0.003}     # trailing edge: height and thickness
  - {name: dz_te, min: 0.0025, max: 0.005}
  - {name: x_up, min: 0.41, max: 0.46}         # upper crest: position, height and curvature
  - {name: z_up, min: 0.11, max: 0.13}
  - {name: zxx_up, min: -0.9, max: -0.7}
  - {name: x_lo, min: 0.20, max: 0.26}         # lower crest
  - {name: z_lo, min: -0.023, max: -0.015}
  - {name: zxx_lo, min: 0.05, max: 0.20}
objectives:
  - {name: glide, minimize: cruise.cd / cruise.cl}
  - {name: sink, minimize: climb.cd / climb.cl ^ 1.5}
fidelity:
  name: resolution
  levels: [{value: 60, cost: 1}, {value: 280, cost: 4}]
budget: 60
batch: 5
seed: 1
reference: [0.007610, 0.005236]
