from solarfuncs.reports.surfaces.sheet import build as build
