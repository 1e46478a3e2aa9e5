"""`python -m solarfuncs` is the `solarfuncs` command."""

from solarfuncs.cli import main

if __name__ == "__main__":
    main()
