from solarfuncs.reports.sites.sheet import build as build
