"""Learned models of daily direct irradiation, and reconstruction for a network."""
