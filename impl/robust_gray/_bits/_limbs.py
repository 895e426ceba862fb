"""Batches of big integers, as int64 arrays of shape (limbs, batch), least significant first.

A limb is a digit in base 2^24. That leaves room to add up products of limbs without carrying.
"""

from itertools import pairwise, repeat

import numpy as np

from ._planes import Integers, Planes, to_bytes, to_integers

BITS = 24


def count(bits: int) -> int:
    """The limbs that hold so many bits."""
    return -(-bits // BITS)


def planes_from_ints(numbers: list[int], width: int) -> Planes:
    octets = b"".join(map(int.to_bytes, numbers, repeat(width)))
    return np.frombuffer(octets, np.uint8).reshape(-1, width).T[::-1].copy()


def ints_from_planes(planes: Planes) -> Integers:
    """An array of Python integers."""
    strings = to_bytes(planes[::-1]).view(f"V{len(planes)}").ravel()
    numbers: Integers = np.frompyfunc(int.from_bytes, 1, 1)(strings)
    return numbers


def from_planes(planes: Planes) -> Integers:
    padded = np.concatenate([planes, np.zeros((-len(planes) % 3, planes.shape[1]), np.uint8)])
    return to_integers(padded.reshape(-1, 3, planes.shape[1]).swapaxes(0, 1))


def from_int(number: int) -> Integers:
    return from_planes(planes_from_ints([number], 3 * count(number.bit_length())))


def to_planes(limbs: Integers) -> Planes:
    """Carry, in place, and split into bytes. A limb may be negative, but the number may not."""
    for low, high in pairwise(limbs):
        high += low >> BITS
    octets = [(limbs >> shift).astype(np.uint8) for shift in (0, 8, 16)]
    return np.stack(octets, axis=1).reshape(-1, limbs.shape[1])


def wrap(limbs: Integers) -> Integers:
    """Modulo 2^64, as int64."""
    low: Integers = limbs[0] + (limbs[1] << BITS) + (limbs[2] << (2 * BITS))
    return low


def high_product(limbs: Integers, factor: Integers) -> Integers:
    """limbs * factor / 2^(24 len(limbs)), not carried.

    The products of limbs that the division shifts below 1 are left out. So the result may be too
    small, by up to 2^24 len(limbs).
    """
    product = np.zeros((len(factor), limbs.shape[1]), np.int64)
    for dropped, limb in enumerate(limbs[::-1], 1):
        product[:-dropped] += factor[dropped:] * limb
    return product
