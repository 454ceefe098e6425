"""The one call in each rule's script."""

import os
import sys

from bloodcast.runner import warm


def run(name: str) -> None:
    """Run the stage called `name`, as the command line describes, and end the process."""
    arguments = [name, *sys.argv[1:]]
    status = warm.ask(arguments)
    if status is None:
        from bloodcast.runner.job import main

        status = main(arguments)
    # All files are closed by now, and taking the libraries apart would cost each job a fifth of a second.
    os._exit(status)
