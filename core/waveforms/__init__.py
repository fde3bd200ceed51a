"""Recordings of ground motion: their channels, gaps and responses. Times are seconds since 1970."""
