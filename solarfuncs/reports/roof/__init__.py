from solarfuncs.reports.roof.sheet import build as build
