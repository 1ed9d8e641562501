"""``python -m gadgetry``, which is the same as the ``gadgetry`` command."""

import sys
from pathlib import Path

from gadgetry.main import main

if __name__ == "__main__":
    # Python puts the current folder first, where a user's own verify.py would hide our package.
    if not sys.flags.safe_path and Path(sys.path[0]).resolve() != Path(__file__).parents[1]:
        del sys.path[0]
    main()
