import os
import subprocess
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.mark.parametrize(
    "command",
    [
        ["solve", EXAMPLES / "placement" / "cover.txt", "-o"],
        ["verify", EXAMPLES / "faulty_rule.py", "--save"],
    ],
    ids=["solve", "verify"],
)
def test_files_are_written_though_nobody_reads_the_output(tmp_path, command):
    reading, writing = os.pipe()
    os.close(reading)
    path = tmp_path / "kept.json"
    done = subprocess.run([sys.executable, "-m", "gadgetry", *command, path], stdout=writing)
    os.close(writing)
    assert done.returncode == 141
    assert '"format": 1' in path.read_text()
