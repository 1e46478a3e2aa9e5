"""These tests need Windows itself, or Wine: see .ci/windows. Elsewhere they are not collected."""

import sys

collect_ignore_glob = [] if sys.platform == "win32" else ["*.py"]
