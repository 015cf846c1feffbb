"""The work of fdsreader_work.py, done with our Python package. Prints its answer as JSON."""
import json
import sys

import numpy as np
import plumescope


def temperature(path, orientation):
    return plumescope.open_run(path).slices.filter(quantity="TEMPERATURE", orientation=orientation)[0]


def probe(path, x, y):
    return temperature(path, "z").series(float(x), float(y)).values.tolist()


def frame(path, index, out):
    """`raw` makes it the peer's work, which masks nothing."""
    np.save(out, temperature(path, "3d").read(frame=int(index), raw=True).values)


print(json.dumps(globals()[sys.argv[1]](*sys.argv[2:])))
