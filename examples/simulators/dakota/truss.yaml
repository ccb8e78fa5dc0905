# A light truss with low stress, computed by a driver written for Dakota. From this folder:
#   infill run truss.yaml --out results --dakota -- ./driver.sh
name: truss
evaluator: truss
variables:
  - {name: area, count: 2, min: 0.0002, max: 0.01, scale: log}
  - {name: height, min: 1, max: 3}
objectives:
  - {name: volume, minimize: volume}
  - {name: stress, minimize: stress}
budget: 60
batch: 10
seed: 1
