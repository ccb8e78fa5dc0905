# Finds the resistance, inductance and capacitance of a circuit from the current that follows a 5 V step.
# It is solved by ngspice (Debian: ngspice). From this folder:
#   infill run job.yaml --out results --config worker.yaml
name: rlc-calibration
evaluator: rlc
variables:
  - {name: R, min: 20, max: 80, unit: ohm}
  - {name: L, min: 5, max: 20, unit: mH}
  - {name: C, min: 1, max: 4, unit: uF}
data: {test: measured.csv}
objectives:
  - {name: misfit, minimize: 'rms(interpolate(test.time, t, current) - test.current)', unit: mA}
stop: {target: misfit <= 0.04}
budget: 60
seed: 1
