"""Writes mesh.inp: a plate of 4 by 3 square panels, each cut into shells of eight nodes."""
import json
import sys

PANELS_ALONG, PANELS_ACROSS, PANEL_SIDE = 4, 3, 150.0
CORNERS_THEN_SIDES = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)]

divisions = int(json.load(sys.stdin)["divisions"])
along, across = 2 * PANELS_ALONG * divisions, 2 * PANELS_ACROSS * divisions
spacing = PANEL_SIDE / (2 * divisions)


def node(i, j):
    return i * (across + 1) + j + 1


lines = ["*NODE"]
lines += [f"{node(i, j)}, {i * spacing:.6f}, {j * spacing:.6f}, 0."
          for i in range(along + 1) for j in range(across + 1) if i % 2 == 0 or j % 2 == 0]
for i in range(0, along, 2):
    for j in range(0, across, 2):
        panel = i // (2 * divisions) * PANELS_ACROSS + j // (2 * divisions) + 1
        lines.append(f"*ELEMENT, TYPE=S8R, ELSET=P{panel}")
        lines.append(", ".join(str(node(i + a, j + b)) for a, b in [(0, 0)] + CORNERS_THEN_SIDES))
lines += ["*NSET, NSET=WALL"] + [str(node(0, j)) for j in range(across + 1)]
lines += ["*NSET, NSET=CORNER", str(node(along, 0))]
with open("mesh.inp", "w") as file:
    file.write("\n".join(lines) + "\n")
