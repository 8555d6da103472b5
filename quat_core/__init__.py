"""Quaternions as the textbook writes them.

The order is (w, x, y, z), the product is Hamilton's (ij = k), and q turns a point p to q p q⁻¹
in a right-handed frame. Matrices act on column vectors. Only `quat_core.batch` needs NumPy.
"""

from .complex_plane import complex_matrix, from_polar, rotate_point, to_polar
from .euler import EULER_ORDERS
from .interpolation import align_signs, lerp, nlerp, slerp, squad, squad_helper
from .quaternion import Quaternion
from .spline import Squad
from .transform import affine_matrix
from .velocity import angular_velocity

__all__ = [
    "EULER_ORDERS",
    "Quaternion",
    "Squad",
    "affine_matrix",
    "align_signs",
    "angular_velocity",
    "complex_matrix",
    "from_polar",
    "lerp",
    "nlerp",
    "rotate_point",
    "slerp",
    "squad",
    "squad_helper",
    "to_polar",
]
