from solarfuncs.reports.design_day.sheet import build as build
