"""The two regression tools that the past and the forecast share."""

import numpy as np


def natural_spline(x: np.ndarray, knots: np.ndarray) -> np.ndarray:
    """A basis [..., len(knots)], constant included, of curves that are cubic between the knots and straight outside."""
    span = (knots[-1] - knots[0]) or 1.0
    x, knots = (x - knots[0]) / span, (knots - knots[0]) / span
    cubes = np.clip(x[..., None] - knots, 0, None) ** 3
    scaled = (cubes[..., :-1] - cubes[..., -1:]) / (knots[-1] - knots[:-1])
    return np.concatenate([np.ones_like(cubes[..., :1]), x[..., None], scaled[..., :-1] - scaled[..., -1:]], axis=-1)


def random_intercepts(
    design: np.ndarray, y: np.ndarray, group: np.ndarray, groups: int
) -> tuple[np.ndarray, np.ndarray]:
    """The mixed model y = design b + u[group] + e as a ridge regression: the design with a column per group, and its
    penalty matrix, var(e) / var(u) on those columns. Both variances are moments of the least-squares residuals.
    """
    member = np.eye(groups)[group]
    residual = y - design @ np.linalg.lstsq(design, y)[0]
    sizes = member.sum(axis=0)
    means = residual @ member / sizes.clip(1)
    within, between = np.mean((residual - means[group]) ** 2), np.mean(means[sizes > 0] ** 2)
    ratio = (within + 1e-9) / (between + 1e-9)
    return np.hstack([design, member]), np.diag(np.append(np.zeros(design.shape[1]), np.full(groups, ratio)))


def solve(normal: np.ndarray, moment: np.ndarray) -> np.ndarray:
    """Coefficients [..., column] from X'X and X'y. Collinear columns share their effect instead of failing."""
    return (np.linalg.pinv(normal, rcond=1e-12, hermitian=True) @ moment[..., None])[..., 0]
