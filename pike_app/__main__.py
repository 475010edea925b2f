"""`python -m pike_app` is `pikelab`."""

import sys

from pike_app.cli.main import main

sys.exit(main())
