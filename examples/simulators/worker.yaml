# A worker's config file, not a job. It offers the three example simulators:
#   infill worker --service localhost:9090 --config worker.yaml
# Paths count from this file.
evaluators:
  beam:
    command: [python3, python/beam.py]
    version: "1"
    time_limit: 2m
    environment: {OMP_NUM_THREADS: 1}
  pipe:
    command: [sh, template/solve.sh, pipe.inp]
    templates: [template/pipe.inp.template]
    results: pipe.out
  truss:
    command: [dakota/driver.sh]
    dakota: {responses: [volume, stress]}
