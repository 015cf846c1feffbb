"""What the scripts for Plumescope and for fdsreader both import. Its time is taken off theirs."""
import json  # noqa: F401
import sys  # noqa: F401

import numpy  # noqa: F401
