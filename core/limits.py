"""Every limit on the size of an input. Beyond one, the input is refused before any work."""

FILE_BYTES = 200 * 10**6
UNPACKED_BYTES = 500 * 10**6
FAULTS = 2_000
TRACE_POINTS = 5_000
SITES = 2_000_000
