"""Answers LibreOffice from the project's own Python: a JSON request on each line in, a JSON reply on each line out."""

import json
import sys
from typing import Any

from solarfuncs.catalogue.calling_workbook import CallingWorkbook
from solarfuncs.hosts import actions
from solarfuncs.hosts.offered import is_offered, offered_as


def answer(request: dict[str, Any]) -> dict[str, Any]:
    """The reply to one request for an action or a function's result."""
    try:
        if "action" in request:
            return {"result": actions.perform(request["action"], *request["arguments"])}
        name = request["function"]
        if not is_offered(name):
            return {"failure": f"{name} is no longer offered: run solarfuncs install libreoffice"}
        return {"result": offered_as(name).call(CallingWorkbook(*request["book"]), request["arguments"])}
    except ValueError as error:
        return {"failure": str(error)}
    except Exception as error:  # One call's fault must not cost every other cell a restart.
        return {"failure": repr(error)}


def main() -> None:
    """Answer requests, one line of JSON each, until the input closes."""
    # Whatever a library prints must stay out of the replies.
    replies = sys.stdout.buffer
    sys.stdout = sys.stderr
    for line in sys.stdin.buffer:
        replies.write(json.dumps(answer(json.loads(line)), default=vars).encode() + b"\n")
        replies.flush()


if __name__ == "__main__":
    main()
