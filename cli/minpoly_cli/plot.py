"""The linear complexity profile as a picture."""

import io
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from minpoly_oracle.errors import Refused


def require_plottable(path: Path) -> None:
    if path.suffix.lower() not in (".png", ".svg"):
        raise Refused(f"--plot writes a .png or a .svg file, not {path.name}")
    if find_spec("matplotlib") is None:
        raise Refused('--plot needs matplotlib: run pip install ".[plot]" in a clone of minpoly')


def draw(profile: Sequence[int], field: str, path: Path) -> bytes:
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator

    n = len(profile)
    corners = [
        (0, 0),
        *((i, L) for i, L in enumerate(profile, 1) if (i > 1 and profile[i - 2]) != L),
    ]
    if len(corners) > 4000:  # one corner a pixel is enough, but no large rise may be dropped
        keep = {
            k + u
            for k in range(1, len(corners))
            if corners[k][1] - corners[k - 1][1] > n / 2000
            for u in (-1, 0)
        }
        corners = [c for k, c in enumerate(corners) if k in keep or k % (len(corners) // 2000) == 0]
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    axes.plot([0, n], [0, n / 2], color="0.55", linestyle="--", linewidth=1, label="n/2")
    axes.step(
        *zip(*corners, (n, profile[-1]), strict=True), where="post", color="#1f5fa8", label="L"
    )
    axes.set(xlabel="terms read, n", ylabel="linear complexity, L", xlim=(0, n * 1.01))
    axes.set_ylim(bottom=0)
    axes.set_title(
        f"{n:,} terms over {field if len(field) < 40 else field[:37] + '...'}: L = {profile[-1]:,}",
        loc="left",
    )
    for axis in axes.xaxis, axes.yaxis:
        axis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
        axis.set_major_formatter("{x:,.0f}")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False, loc="upper left")
    buffer = io.BytesIO()
    figure.savefig(buffer, format=path.suffix.lower()[1:], dpi=130)
    return buffer.getvalue()
