import sys

from bloodcast.cli.main import main

sys.exit(main())
