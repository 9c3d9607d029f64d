"""`python -m verify` is `pendulum-oracle`."""

import sys

import verify

if __name__ == "__main__":
    if not hasattr(verify, "escape_time"):
        clash = f"another package named `verify` has overwritten {verify.__file__}"
        sys.stderr.write(f"Error: pendulum-verify cannot start: {clash}.\n")
        sys.exit(3)

    from verify.oracle.cli import main

    main()
