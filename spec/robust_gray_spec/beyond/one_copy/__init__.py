"""The one-copy code. Read `construction`, then `decoder`, then `error_bound`."""

from .construction import *
from .decoder import *
from .error_bound import *
