# ngspice prints its measurements as "name = value", so it needs no rules for outputs.
evaluators:
  ngspice:
    command: ngspice -b filter.cir
    templates: filter.cir.template
    attach: gain.svg
