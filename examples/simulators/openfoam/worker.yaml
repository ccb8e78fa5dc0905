evaluators:
  foam:
    folder: diffuser
    commands: [blockMesh, simpleFoam]
    environment: {WM_PROJECT_DIR: /usr/share/openfoam}     # for Debian's package; else source OpenFOAM's bashrc
    time_limit: 5m
    outputs:
      p: {file: 'postProcessing/inlet/*/surfaceFieldValue.dat', column: 2, take: last}
      peak: {file: 'postProcessing/outlet/*/surfaceFieldValue.dat', column: 2, take: last}
      residual: {pattern: 'Solving for p, Initial residual = ([^,]+),', take: last}
