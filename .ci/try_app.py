"""Start `empire serve` on a save, and fetch its page and every file that the page names."""

import re
import subprocess
import sys
from urllib.parse import urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

command = ["empire", "serve", sys.argv[1], "--port", "0", "--no-browser"]
with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
    try:
        address = server.stdout.readline().strip()
        browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())
        page = browser.open(address, timeout=30).read().decode()
        files = re.findall(r'(?:src|href)="([^":#]+\.\w+)"', page)
        assert files, page
        for file in files:
            assert browser.open(urljoin(address, file), timeout=30).read(), file
        print(f"The app served its page and {len(files)} files.")
    finally:
        server.terminate()
