"""Adds up the JUnit reports in a folder and prints "N passed, N failed"."""

import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree


def outcome(case: ElementTree.Element) -> str:
    if case.find("failure") is not None or case.find("error") is not None:
        return "failed"
    return "passed" if case.find("skipped") is None else "skipped"


counts = Counter(outcome(case) for path in Path(sys.argv[1]).glob("*.xml")
                 for case in ElementTree.parse(path).iter("testcase"))
skipped = f", {counts['skipped']} skipped" if counts["skipped"] else ""
if not counts:
    print("No test ran. Is the name of the suite, or the pattern, misspelt?")
print(f"{counts['passed']} passed, {counts['failed']} failed{skipped}")
sys.exit(counts["failed"] > 0 or counts["passed"] == 0)
