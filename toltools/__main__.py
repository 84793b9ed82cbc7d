"""`python -m toltools`."""

from toltools.cli import main

raise SystemExit(main())
