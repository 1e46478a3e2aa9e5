"""Runs every benchmark, each in a process of its own, and prints the ratios beside their targets."""

import subprocess
import sys
from pathlib import Path

failed = [
    script.stem
    for script in sorted(Path(__file__).parent.glob("bench_*.py"))
    if subprocess.run([sys.executable, "-m", f"tests.benchmarks.{script.stem}"], check=False).returncode
]
sys.exit(f"These did not finish: {', '.join(failed)}" if failed else 0)
