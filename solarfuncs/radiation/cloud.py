"""Cloud and an hour's global irradiance: each from the other."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.arguments import CosZenith, Irradiance
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, clip, where
from solarfuncs.catalogue.quantities import Number

CloudFraction = Annotated[
    Values, Number("Share of the sky under cloud", "", 0, 1, hint="It is a fraction: divide oktas by 8.")
]
ClearGlobal = Annotated[Values, Number("Global irradiance under a clear sky", "W/m²", 0, 2000, above_low=True)]


@function(source="Haurwitz 1945; Kasten and Czeplak 1980", group="radiation")
def global_under_cloud(cos_zenith: CosZenith, cloud: CloudFraction = 0) -> Irradiance:
    """Global irradiance on the horizontal under a cloud fraction c, W/m²; that of a clear sky when c is left out.

    G = 1098 · cos λ · exp(−0.057 / cos λ) · (1 − 0.75 · c^3.4)

    >>> round(global_under_cloud(0.8)), round(global_under_cloud(0.8, 1))
    (818, 204)
    """
    clear = 1098 * cos_zenith * np.exp(-0.057 / np.maximum(cos_zenith, 0.001))
    return where(cos_zenith > 0, clear * (1 - 0.75 * cloud**3.4), 0.0)


@function(source="Crawford and Duchon 1999, from memory", group="radiation")
def cloud_fraction(measured: Irradiance, clear: ClearGlobal) -> CloudFraction:
    """Cloud fraction for SKY_TEMP, from the measured global irradiance and that of a clear sky.

    c = 1 − G / G_clear, from 0 to 1

    Use means over about two hours, with the sun above 15°.

    >>> cloud_fraction(200, 800)
    0.75
    """
    return clip(1 - measured / clear, 0, 1)
