import os
import random
import shutil
import subprocess
import sys

import pytest
import reedsolo

from support import ROOT, load

EXAMPLES = ROOT / "examples"


def output(*arguments):
    return subprocess.check_output([sys.executable, *arguments], text=True)


@pytest.mark.parametrize("limits", ["--max-length 40", pytest.param("", marks=pytest.mark.slow)])
@pytest.mark.parametrize("language", ["c", "js"])
def test_the_line_protocol(cli, tmp_path, language, limits):
    tool = {"c": "cc", "js": "node"}[language]
    if not (shutil.which(tool) or os.environ.get("CI")):
        pytest.skip(f"{tool} is not installed")
    command = f"node {EXAMPLES}/line_protocol.js"
    if language == "c":
        command = tmp_path / "bm"
        subprocess.run(["cc", "-O2", "-o", command, EXAMPLES / "line_protocol.c"], check=True)
    assert cli(f"conform --field 998244353 {limits} --command", command).code == 0
    assert cli("conform --field 4 --max-length 3 --command", command).code == 3


@pytest.mark.slow
def test_the_pytest_file():
    assert "2 passed" in output(
        "-m", "pytest", "-p", "no:cacheprovider", EXAMPLES / "test_my_lfsr.py"
    )


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("mersenne_twister", "degree 19937, unique: True\n1000 of the next 1000"),
        ("gaussian_integers", "x^2 + (-3-1i)x + (2+2i)"),
        ("reed_solomon", "b'hello world'"),
    ],
)
def test_scripts(name, words):
    assert words in output(EXAMPLES / f"{name}.py")


@pytest.mark.parametrize("t", [1, 3, 16])
def test_reed_solomon_against_an_independent_encoder(t):
    decode, rng = load(EXAMPLES / "reed_solomon.py").decode, random.Random(t)
    for errors in [*range(t + 1), *[t + 1] * (t == 16)]:
        message = rng.randbytes(rng.choice([20, 255 - 2 * t]))
        word = reedsolo.RSCodec(2 * t).encode(message)
        for place in rng.sample(range(len(word)), errors):
            word[place] ^= rng.randrange(1, 256)
        if errors <= t:
            assert decode(bytes(word), t) == message
        else:
            with pytest.raises(ValueError, match="more than"):
                decode(bytes(word), t)
