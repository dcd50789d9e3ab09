import re
import subprocess
import sys
import tomllib

import pytest

from empire.model.errors import EXTRAS
from tests.support import ROOT


def test_the_hints_name_the_libraries_of_each_extra():
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["optional-dependencies"]
    assert {name: tuple(re.match(r"[\w-]+", each)[0] for each in extras[name]) for name in EXTRAS} == EXTRAS


def test_with_no_extra_every_name_loads_and_advice_says_what_it_needs(played):
    absent = [library for libraries in EXTRAS.values() for library in libraries]
    program = f"import sys; sys.modules |= dict.fromkeys({absent}); from empire import *; "
    program += "from empire.cli import main; main()"
    result = subprocess.run([sys.executable, "-c", program, "advise", played], capture_output=True, text=True)
    assert result.returncode == 2, result.stderr
    assert 'needs the extra "optimize"' in result.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="needs a shell")
def test_too_old_a_python_is_named_and_leaves_nothing_in_the_way(tmp_path):
    def python(path, script):
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / path).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / path).chmod(0o755)

    def make_venv(path):
        return subprocess.run(["sh", ROOT / ".ci/make-venv", path], cwd=tmp_path, capture_output=True, text=True)

    old = '[ "$1" = --version ] && echo Python 3.9.2'
    python("old", old)
    refused = make_venv("./old")
    assert refused.returncode == 1
    assert "Python 3.11 or later, and ./old is Python 3.9.2" in refused.stderr
    assert not (tmp_path / ".venv").exists()
    python(".venv/bin/python", old)
    python("new", 'echo "$@"')
    assert make_venv("./new").stdout == "-m venv --clear .venv\n"


def test_a_fork_waits_for_neither_the_engine_nor_the_files_schemas(played, tmp_path):
    program = "import sys, empire; empire.Campaign.open(sys.argv[1]).fork(sys.argv[2]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program, played, tmp_path / "fork.sqlite"], text=True)
    assert {"simpy", "empire.files.schema"} & set(loaded.split()) == set()
