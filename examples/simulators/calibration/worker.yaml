# ngspice chooses its own time steps, so the two lists have another length in each design.
evaluators:
  rlc:
    command: ngspice -b rlc.cir
    templates: rlc.cir.template
    outputs:
      t: {file: transient.txt, column: ms, take: all}
      current: {file: transient.txt, column: ma, take: all}
