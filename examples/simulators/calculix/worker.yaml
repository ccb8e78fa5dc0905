evaluators:
  ccx:
    folder: case
    command: ccx beam
    outputs:
      vy: {file: beam.dat, after: displacements, line: 2, column: 3}
      mises:
        file: beam.dat
        after: stresses
        columns: [element, point, sxx, syy, szz, sxy, sxz, syz]
        formula: sqrt(((sxx - syy)^2 + (syy - szz)^2 + (szz - sxx)^2) / 2 + 3 * (sxy^2 + sxz^2 + syz^2))
        take: greatest
