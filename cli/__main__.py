"""``python -m remezon.cli`` is the same as ``remezon``."""

from .main import main

raise SystemExit(main())
