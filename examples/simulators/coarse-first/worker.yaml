evaluators:
  plate:
    commands:
      - python3 mesh.py
      - ccx plate
    templates: plate.inp.template
    outputs:
      vz: {file: plate.dat, after: displacements, line: 2, column: 4}
