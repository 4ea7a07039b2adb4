"""``python -m causalspec.verify`` is the ``causalspec`` command."""

from .cli import main

if __name__ == "__main__":
    main()
