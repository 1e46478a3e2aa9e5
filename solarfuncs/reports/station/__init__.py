from solarfuncs.reports.station.sheet import build as build
