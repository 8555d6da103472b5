"""Between the parts of a unit quaternion and a rotation matrix for column vectors."""

from collections.abc import Iterable

from ._numbers import Matrix, cross, dot, floats, unit

# Admits single precision, and matrices printed to three decimals.
TOLERANCE = 1.8e-3
# Each step of the power iteration gains three digits or more.
REFINEMENTS = 4


def rotation_matrix(w: float, x: float, y: float, z: float) -> Matrix:
    return (
        (1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)),
        (2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x)),
        (2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y)),
    )


def outer_product(matrix: Matrix) -> Matrix:
    """4qqᵀ for the q of a rotation matrix: every row is a multiple of q."""
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz) = matrix
    return (
        (1 + xx + yy + zz, zy - yz, xz - zx, yx - xy),
        (zy - yz, 1 + xx - yy - zz, xy + yx, xz + zx),
        (xz - zx, xy + yx, 1 - xx + yy - zz, yz + zy),
        (yx - xy, xz + zx, yz + zy, 1 - xx - yy + zz),
    )


def rotation_parts(matrix: Iterable[Iterable[float]]) -> tuple[float, ...]:
    rows = outer_product(_checked_rotation(matrix))
    # The row of w vanishes at a half turn, so start from the largest component.
    parts = rows[max(range(4), key=lambda i: rows[i][i])]
    # For a rounded matrix, power iteration leads on to the nearest rotation.
    for _ in range(REFINEMENTS):
        parts = tuple(dot(row, parts) for row in rows)
    return unit(parts, "the quaternion")


def square_matrix(matrix: Iterable[Iterable[float]]) -> Matrix:
    try:
        rows = list(matrix)
    except TypeError:
        raise TypeError(f"a matrix must be a sequence of rows, not {matrix!r}") from None
    if len(rows) not in (3, 4):
        raise ValueError(f"a rotation matrix must have 3 or 4 rows, not {len(rows)}")
    return tuple(floats(row, len(rows), "each row of the matrix") for row in rows)


def _checked_rotation(matrix: Iterable[Iterable[float]]) -> Matrix:
    rows = square_matrix(matrix)
    if len(rows) == 4:
        if any(abs(a - b) > TOLERANCE for a, b in zip(rows[3], (0, 0, 0, 1), strict=True)):
            raise ValueError(
                f"the matrix is not a rotation: it projects by {rows[3]}, not (0, 0, 0, 1); "
                "is it transposed?"
            )
        rows = tuple(row[:3] for row in rows[:3])
    for i, a in enumerate(rows):
        for j, b in enumerate(rows[: i + 1]):
            if not abs(dot(a, b) - (i == j)) <= TOLERANCE:
                fault = "scales" if i == j else "shears"
                raise ValueError(f"the matrix is not a rotation: it {fault} (not orthonormal)")
    if dot(rows[0], cross(rows[1], rows[2])) < 0:
        raise ValueError("the matrix is not a rotation: it is a reflection (determinant −1)")
    return rows
