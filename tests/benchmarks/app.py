"""The app as a player feels it: from a click until Chromium has drawn the answer. `python -m tests.benchmarks.app`"""

import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from empire import Campaign
from tests.support import EMPIRE, big_scenario
from tests.web import chromium

REPEATS = 9
TIMED = """async ([control, watched]) => {
    const read = () => document.querySelector(watched)?.textContent;
    const [before, began] = [read(), performance.now()];
    document.querySelector(control).click();
    while (!read() || read() === before) await new Promise(requestAnimationFrame);
    await new Promise((resolve) => setTimeout(resolve));
    return (performance.now() - began) / 1000;
}"""


@contextmanager
def serving(save):
    command = [*EMPIRE, "serve", save, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.terminate()


def measure(browser, folder, colonies, turns):
    """Seconds for each thing that a player does."""
    game = Campaign.new(folder / f"{colonies}.sqlite", big_scenario(colonies))
    game.run(turns)
    with serving(game.path) as address, browser.new_context(viewport=chromium.LAPTOP) as context:
        page = context.new_page()
        page.goto(f"{address}#/")
        page.wait_for_selector(".family a")

        def timed(control, watched):
            time.sleep(0.3)  # A player's next click comes after the page has settled.
            return page.evaluate(TIMED, [control, watched])

        seconds = {"open": timed(".family a", "tbody th")}
        timed("tbody th button", ".side h2")
        there, back = "[aria-label='Make a farmer a worker']", "#undo"
        seconds["jobs"] = median(timed(each, "[data-job=worker] b") for each in (there, back) * REPEATS)
        seconds["explain"] = median(
            timed(f".tiles [data-figure={each}]", ".explanation") for each in ("food", "money") * REPEATS
        )
        seconds["turn"] = median(timed("#end-turn", "#stardate") for _ in range(REPEATS))
        seconds["history"] = timed("nav a[href$=history]", "#colony-table tbody th")
    return seconds


def main(folder):
    with chromium.launched() as browser:
        tiny, large, long = (measure(browser, folder, *size) for size in ((3, 100), (70, 100), (250, 2000)))
    rows = [
        ("70 colonies: change a job, or undo it", large, "jobs", 0.2),
        ("70 colonies: explain a figure", large, "explain", 0.2),
        ("70 colonies: play a turn", large, "turn", 0.2),
        ("250 × 2,000: open", long, "open", 2),
        ("250 × 2,000: open its history", long, "history", 2),
    ]
    for label, seconds, key, target in rows:
        ratio = seconds[key] / tiny[key]
        print(f"{label:<40}{seconds[key]:6.2f} s   about {target:<4} {ratio:5.1f} times a 3-colony empire's")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
