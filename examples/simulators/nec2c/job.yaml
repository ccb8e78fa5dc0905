# A Yagi antenna that matches a 50 ohm cable, solved by nec2c (Debian: nec2c). From this folder:
#   infill run job.yaml --out results --config worker.yaml
name: yagi
evaluator: nec
variables:
  - {name: lr, min: 0.49, max: 0.54, unit: m}     # half-lengths: reflector, driven element and two directors
  - {name: ld, min: 0.46, max: 0.51, unit: m}
  - {name: l1, min: 0.43, max: 0.48, unit: m}
  - {name: l2, min: 0.42, max: 0.47, unit: m}
  - {name: sr, min: 0.25, max: 0.55, unit: m}     # the gaps between them
  - {name: s1, min: 0.15, max: 0.5, unit: m}
  - {name: s2, min: 0.3, max: 0.6, unit: m}
define:
  x2: s1 + s2                                     # needs no output, so the template can use it
  gamma: sqrt(((r - 50)^2 + x^2) / ((r + 50)^2 + x^2))
  swr: (1 + gamma) / (1 - gamma)
objectives:
  - {name: gain, maximize: forward, unit: dBi}
  - {name: front_to_back, maximize: forward - backward, unit: dB}
constraints:
  - {name: match, require: swr <= 1.5}
budget: 70
batch: 5
seed: 1
