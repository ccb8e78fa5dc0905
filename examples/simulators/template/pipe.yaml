# Pipes that waste little pressure and little metal, computed from an input deck. From this folder:
#   infill run pipe.yaml --out results --template pipe.inp.template --results pipe.out -- sh solve.sh pipe.inp
name: pipe
evaluator: pipe
variables:
  - {name: diameter, min: 0.03, max: 0.2, scale: log}
  - {name: pipes, type: integer, min: 1, max: 6}
objectives:
  - {name: loss, minimize: pressure_drop}
  - {name: metal, minimize: wall_area}
budget: 40
batch: 10
seed: 1
