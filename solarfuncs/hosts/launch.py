"""How the Excel add-in starts Python. Its VBA and `doctor` both take the command from here."""

from collections.abc import Mapping

# xlwings' DLL copies the environment in the system code page, which turns a Cyrillic user name on an English Windows
# into question marks. So the variables that hold such a name also travel in this one, as UTF-16 in hexadecimal.
FOLDERS_VARIABLE = "SOLARFUNCS_FOLDERS"
FOLDERS = ("TEMP", "TMP", "USERPROFILE", "APPDATA", "LOCALAPPDATA", "HOMEPATH", "USERNAME", "ONEDRIVECONSUMER")
COMMAND = '".\\{program}" -E -P -c "from solarfuncs.addin.server import serve; serve(\'$(CLSID)\', {attempt})"'


def command(program: str, attempt: int) -> str:
    """The command for the DLL. It keeps one class identifier for each text, so a restart needs a new `attempt`."""
    return COMMAND.format(program=program, attempt=attempt)


def encoded(environment: Mapping[str, str]) -> str:
    """The value of FOLDERS_VARIABLE."""
    text = "".join(f"{name}={environment[name]}\n" for name in FOLDERS if name in environment)
    return text.encode("utf-16-be", "surrogatepass").hex().upper()


def decoded(value: str) -> dict[str, str]:
    """The variables in a value of FOLDERS_VARIABLE."""
    lines = bytes.fromhex(value).decode("utf-16-be", "surrogatepass").split("\n")
    return dict(line.split("=", 1) for line in lines if line)
