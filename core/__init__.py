"""Computation. Nothing here imports a user interface."""
