# The CalculiX example, with each design as its own Slurm job. From this folder, on a machine that may call sbatch:
#   mkdir -p scratch
#   export INFILL_JAVA_OPTS=-Djava.io.tmpdir=$PWD/scratch      # the compute nodes must see this folder
#   infill run ../calculix/job.yaml --out results --config worker.yaml --slots 5
evaluators:
  ccx:
    command: ./batch-job.sh ccx beam
    environment: {SBATCH_TIMELIMIT: 10}     # minutes on a node
    time_limit: 12h                         # with the wait in the queue
    grace: 15s                              # for scancel
    templates: ../calculix/case/beam.inp.template
    outputs:
      vy: {file: beam.dat, after: displacements, line: 2, column: 3}
      mises:
        file: beam.dat
        after: stresses
        columns: [element, point, sxx, syy, szz, sxy, sxz, syz]
        formula: sqrt(((sxx - syy)^2 + (syy - szz)^2 + (szz - sxx)^2) / 2 + 3 * (sxy^2 + sxz^2 + syz^2))
        take: greatest
