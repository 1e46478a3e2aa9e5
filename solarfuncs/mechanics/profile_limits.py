"""The limits that every vertical profile shares, whether typed, computed or a code's."""

IN_METRES = "Lengths are in metres, not millimetres."
# m
DEEPEST = 20
