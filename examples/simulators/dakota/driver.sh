#!/bin/sh
# A Dakota analysis driver for a two-bar truss: driver.sh PARAMETERS RESULTS
set -eu
LC_ALL=C awk '
  { value[$2] = $1 }
  END {
    y = value["height"]; long = sqrt(16 + y * y); short = sqrt(1 + y * y)
    first = 20 * long / (y * value["area1"]); second = 80 * short / (y * value["area2"])
    printf "%.15e volume\n", value["area1"] * long + value["area2"] * short
    printf "%.15e stress\n", (first > second ? first : second)
  }' "$1" > "$2"
