"""The `remezon` command: it parses, calls the core and prints."""
