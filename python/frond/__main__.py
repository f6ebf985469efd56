"""`python -m frond` is the command `frond`."""

from ._programs import frond

if __name__ == "__main__":
    frond()
