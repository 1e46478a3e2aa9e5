"""What the `cylinder` sheet assumes and leaves unchecked, for a mast and for a squat vessel."""

from solarfuncs.reports.steel.methods import CHECK_THE_CODE

_INCREMENTS = (
    "The empirical increments have no wind in them and are not upper bounds, and a code's is that of its hottest wall. "
    "Snow adds light to a wall. For the whole change since closure, use the code-checks sheet."
)
MAST_OMISSIONS = (
    "strength and buckling as a column",
    "wind and other loads",
    "heat from inside, as in a flue",
    "rotation of the foundation",
)
MAST_ASSUMPTIONS = (
    CHECK_THE_CODE,
    "A free-standing, unshaded tube of one thickness, which tapers evenly and is fixed at its base. The bow and the "
    "rotation come from the sun alone, with no load factor. For a stepped wall, enter the thinnest plate.",
    _INCREMENTS,
)
VESSEL_OMISSIONS = (
    "hoop and shear buckling",
    "yield and fatigue at the base",
    "joints, anchors and roof",
    "ratcheting",
    "hot or chilled contents",
    "wind and other loads beyond the stresses entered",
)
VESSEL_ASSUMPTIONS = (
    CHECK_THE_CODE,
    "A plain wall of one thickness, with no corrugations, stiffeners or openings, anchored all round. The foundation, "
    "and a roof or ring that holds the top round, are rigid and stay cool. A real roof gives stresses between those "
    "of an open and a round top.",
    "The whole height is heated, as when the vessel is empty. The contents give the wall no support in the sun, and "
    "their pressure no help against buckling. The largest compression is taken to act all round.",
    _INCREMENTS,
)
OPEN_TOP = "The buckling rule is for a wall that is held round at both ends: an open top needs a ring."
YIELDS = "The sun alone yields the wall where it is held: check that band for repeated yielding."
