"""Optimise a Python function with Infill, or work with the jobs of a service."""

from ._client import Client, Design, Job
from ._errors import InfillError
from ._local import Results, optimize
from ._rows import Rows

__all__ = ["Client", "Design", "InfillError", "Job", "Results", "Rows", "optimize"]
