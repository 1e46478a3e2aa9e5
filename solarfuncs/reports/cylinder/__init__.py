from solarfuncs.reports.cylinder.sheet import build as build
