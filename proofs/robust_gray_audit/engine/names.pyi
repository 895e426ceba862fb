"""Every function of the spec in one namespace: the types of `spec.name`."""

from robust_gray_spec.analysis import *
from robust_gray_spec.base_code import *
from robust_gray_spec.beyond.bounded_errors import *
from robust_gray_spec.beyond.named_codes import *
from robust_gray_spec.beyond.one_copy import *
from robust_gray_spec.beyond.private_histogram import *
from robust_gray_spec.beyond.two_copies import *
from robust_gray_spec.bits import *
from robust_gray_spec.block_arithmetic import *
from robust_gray_spec.channel import *
from robust_gray_spec.construction import *
from robust_gray_spec.decoder import *
from robust_gray_spec.error_bound import *
from robust_gray_spec.five_chunks import *
from robust_gray_spec.introduction import *
from robust_gray_spec.preliminaries import *
from robust_gray_spec.running_time import *
