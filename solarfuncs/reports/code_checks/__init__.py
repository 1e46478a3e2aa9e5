from solarfuncs.reports.code_checks.sheet import build as build
