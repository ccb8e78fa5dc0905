# A flat and steep low-pass filter from stock resistors, solved by ngspice (Debian: ngspice). From this folder:
#   infill run job.yaml --out results --config worker.yaml
name: sallen-key
evaluator: ngspice
variables:
  - name: R
    count: 4
    unit: ohm
    values: [4700, 5100, 5600, 6200, 6800, 7500, 8200, 9100, 10000, 11000, 12000, 13000, 15000, 16000, 18000, 20000,
             22000, 24000, 27000, 30000]
objectives:
  - {name: ripple, minimize: gmax - gmin, unit: dB}
  - {name: attenuation, maximize: -gstop, unit: dB}
constraints:
  - ripple <= 1
  - {name: overshoot, require: vpeak <= 1.25, unit: V}
budget: 60
batch: 5
seed: 1
