#!/usr/bin/env python3
"""A cantilever of rectangular section under a load at its tip. Lengths are in metres."""
import json
import os
import sys

DENSITY_AND_MODULUS = {"steel": (7850, 210e9), "aluminium": (2700, 70e9), "titanium": (4430, 114e9)}

design = json.load(sys.stdin)
settings = json.loads(os.environ["INFILL_SETTINGS"])
width, height = design["width"], design["height"]
length, load = settings["length"], settings["load"]
density, modulus = DENSITY_AND_MODULUS[design["alloy"]]

inertia = width * height**3 / 12
print("Anything else that the script prints goes to the log.")
print(json.dumps({
    "mass": density * width * height * length,
    "deflection": load * length**3 / (3 * modulus * inertia),
    "stress": load * length * height / (2 * inertia),
}))
