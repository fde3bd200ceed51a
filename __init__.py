"""Remezón: a workbench for seismologists, from catalogue to hazard map."""
