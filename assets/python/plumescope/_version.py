# It equals the version in package.json.
__version__ = "0.1.0"
