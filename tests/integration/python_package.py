"""Makes lib/python importable as it stands in the source tree."""

import sys

from harness import SOURCE

PACKAGE = SOURCE / "lib/python"
sys.path.insert(0, str(PACKAGE))

import segpanel  # noqa: E402

__all__ = ["PACKAGE", "segpanel"]
