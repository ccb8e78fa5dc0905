#!/bin/sh
# Stands in for a solver that reads an input deck and writes a results file.
set -eu
LC_ALL=C awk '
  { deck[$1] = $2 }
  END {
    pi = atan2(0, -1); d = deck["DIAMETER"]
    speed = deck["FLOW"] / (deck["PIPES"] * pi * d * d / 4)
    friction = 0.3164 / (speed * d / 1e-6) ^ 0.25
    printf "pressure_drop = %.8g Pa\n", friction * deck["LENGTH"] / d * 500 * speed * speed
    printf "wall_area = %.8g m2\n", deck["PIPES"] * pi * d * deck["LENGTH"]
  }' "$1" > pipe.out
