"""Answers each line of JSON, which holds a problem and its results, with the designs that GPSampler asks for."""

import importlib
import json
import sys
from typing import Any

optuna = importlib.import_module("optuna")


def distribution(variable: dict[str, Any]) -> Any:
    if variable["levels"] == 0:
        return optuna.distributions.FloatDistribution(0, 1)
    if variable["ordered"]:
        return optuna.distributions.IntDistribution(0, variable["levels"] - 1)
    return optuna.distributions.CategoricalDistribution(range(variable["levels"]))


def ask(request: dict[str, Any], sampler: Any) -> list[list[float]]:
    space = {f"x{i}": distribution(variable) for i, variable in enumerate(request["variables"])}
    study = optuna.create_study(directions=["minimize"] * request["objectives"], sampler=sampler)
    for result in request["results"]:
        values = [value if variable["levels"] == 0 else int(value)
                  for value, variable in zip(result["point"], request["variables"])]
        study.add_trial(optuna.trial.create_trial(
            params=dict(zip(space, values)),
            distributions=space,
            values=result["objectives"],
            system_attrs={"constraints": result["constraints"]} if request["constrained"] else {}))
    trials = [study.ask(space) for _ in range(request["count"])]
    return [[trial.params[name] for name in space] for trial in trials]


def main() -> None:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    importlib.import_module("torch").set_num_threads(1)
    sampler = None
    for line in sys.stdin:
        request = json.loads(line)
        if request["first"]:
            # A sampler is kept for a whole run, as it starts each fit from the last.
            constraints = (lambda trial: trial.system_attrs["constraints"]) if request["constrained"] else None
            sampler = optuna.samplers.GPSampler(seed=request["seed"], constraints_func=constraints)
        print(json.dumps(ask(request, sampler)), flush=True)


if __name__ == "__main__":
    main()
