# Glide ratio against pitching moment: ASO-MOP2 of the multi-rbf paper.
# The variables are those of glider.yaml. The paper gives no reference point, so this one is ours.
name: aso-mop2
evaluator: xfoil
settings:
  shape: parsec
  points:
    cruise: {alpha: 4, reynolds: 2.0e6, mach: 0.1}
variables:
  - {name: r_le_up, min: 0.0085, max: 0.0126}
  - {name: r_le_lo, min: 0.002, max: 0.004}
  - {name: alpha_te, min: 7, max: 10}
  - {name: beta_te, min: 10, max: 14}
  - {name: z_te, min: -0.006, max: -0.003}
  - {name: dz_te, min: 0.0025, max: 0.005}
  - {name: x_up, min: 0.41, max: 0.46}
  - {name: z_up, min: 0.11, max: 0.13}
  - {name: zxx_up, min: -0.9, max: -0.7}
  - {name: x_lo, min: 0.20, max: 0.26}
  - {name: z_lo, min: -0.023, max: -0.015}
  - {name: zxx_lo, min: 0.05, max: 0.20}
objectives:
  - {name: glide, minimize: cruise.cd / cruise.cl}
  - {name: moment, minimize: cruise.cm ^ 2}
budget: 500
reference: [0.0085, 0.04]
