import subprocess
import sys

import pytest

from empire.files.toml import parse
from empire.model import limits
from tests.files.samples import SMALL, complaint, written

MEGABYTES = 400
SECONDS = 30
CAPPED_READER = f"""
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, ({MEGABYTES} << 20,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, ({SECONDS},) * 2)
from empire import EmpireError
from empire.files.scenario import load_scenario
for path in sys.argv[1:]:
    try:
        load_scenario(path)
    except EmpireError as error:
        print(str(error).splitlines()[0])
"""
MANY = 200_000


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
def test_files_past_the_limits_are_refused_under_a_cap_on_memory_and_time(tmp_path):
    cases = [
        ("#" * (limits.FILE_BYTES + 1), "is too large"),
        ("a." * MANY + "a = 1", "nested too deeply"),
        ("[" + '"a" . ' * MANY + "a]", "nested too deeply"),
        ("a\u00a0.\u00a0" * MANY + "a = 1", "nested too deeply"),
        ("a = " + "[" * MANY, "nested too deeply"),
        ("a = " + "{ a = " * MANY, "nested too deeply"),
        ("a = " + "[" * 40 + "]" * 40, "nested too deeply"),
        ("seed = " + "9" * 10_000_000, "far too long for a number"),
        ("seed = 0x" + "f" * 5000, "far too long for a number"),
        ("seed = " + "9" * 900 + "\n" + SMALL, "far too large a number"),
        ("seed = 1e999\n" + SMALL, "must be a finite number"),
        ('name = "' + '\\"' * MANY, "not valid TOML"),
        ("name = " + "a " * MANY, "not valid TOML"),
        ("".join(f"k{number} = 1\n" for number in range(20_000)), "the limit is 1,000"),
    ]
    paths = [written(tmp_path, text, f"{number}.toml") for number, (text, _) in enumerate(cases)]
    run = subprocess.run([sys.executable, "-c", CAPPED_READER, *paths], capture_output=True, text=True, check=False)
    assert run.stderr == ""
    for (_, cause), line in zip(cases, run.stdout.splitlines(), strict=True):
        assert cause in line


def test_dots_and_digits_in_text_are_not_taken_for_nesting_or_numbers():
    text = "a." * 99 + "9" * 2000
    assert parse(f'# {text}\na = \'{text}\'\nb = """\n{text}"""', "file") == {"a": text, "b": text}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"name": "x" * 201}, "the limit is 200 characters"),
        ({"seed": 2**63}, "is too large"),
        ({"name": 10**5000}, "not a huge number"),
        ({"empire": {"treasury": 10**9 + 1}}, "the most is 1,000,000,000"),
        ({"colony": {"queue": ["spy"] * 1001}}, "must have at most 1,000"),
        ({"planets": [{}] * 100_001}, "must have at most 100,000"),
        ({"orders": [{"turn": 10**7 + 1, "do": "tax", "rate": 0}]}, "the most is 10,000,000"),
    ],
    ids=range(7),
)
def test_a_value_past_its_limit_is_refused(changes, cause):
    assert cause in complaint(**changes)
