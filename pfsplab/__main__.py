"""`python -m pfsplab` is the `pfsplab` command."""

from pfsplab.cli import main

raise SystemExit(main())
