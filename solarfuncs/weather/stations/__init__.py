"""Stations' daily records put to use: lists of stations, their radiation fits, and design days taken from them."""
