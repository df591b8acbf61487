"""Adds up the JUnit reports in a folder, and fails if a test did.

A report's name starts with that of its lane. A lane that failed leaves an empty LANE.failed.
"""

import sys
from pathlib import Path
from xml.etree import ElementTree


def main(results: Path) -> int:
    passed = skipped = 0
    failures = []
    for report in sorted(results.glob("*.xml")):
        for case in ElementTree.parse(report).iter("testcase"):
            if case.find("failure") is not None or case.find("error") is not None:
                failures.append(f"{report.stem}: {case.get('classname')} {case.get('name')}")
            elif case.find("skipped") is not None:
                skipped += 1
            else:
                passed += 1
    # A lane can fail with no test to show for it, as when it does not build.
    for mark in sorted(results.glob("*.failed")):
        if not any(failure.startswith(mark.stem) for failure in failures):
            failures.append(f"{mark.stem}: the lane as a whole")
    for failure in failures:
        print("FAILED", failure)
    if skipped:
        print(f"{skipped} skipped")
    print(f"{passed} passed, {len(failures)} failed")
    return 1 if failures or not passed else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
