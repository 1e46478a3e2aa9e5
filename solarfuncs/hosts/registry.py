"""The settings of Office and of Microsoft Defender that can stop the add-in."""

import sys
from typing import Any

DEFENDER_RULES = {
    "D4F940AB-401B-4EFC-AADC-AD5F3C50688A": "Block all Office applications from creating child processes",
    "92E97FA1-2EDF-4476-BDD6-9DD0B4DDDC7B": "Block Win32 API calls from Office macros",
}
# A rule that is set to warn also blocks, until the user lifts it for a day.
_BLOCK_OR_WARN = ("1", "6")
_DEFENDER = r"Microsoft\Windows Defender"
_RULES = rf"{_DEFENDER}\Windows Defender Exploit Guard\ASR\Rules"


def read_value(hive: str, key: str, name: str) -> Any:
    """A value in the registry, or None if it is not there or may not be read."""
    if sys.platform == "win32":
        import winreg

        try:
            with winreg.OpenKey(getattr(winreg, hive), key) as opened:
                return winreg.QueryValueEx(opened, name)[0]
        except OSError:
            pass
    return None


def office_setting(key: str, name: str) -> Any:
    """A value of Office's. An administrator's policy wins over the user's choice."""
    return _first(
        read_value("HKEY_LOCAL_MACHINE", rf"Software\Policies\{key}", name),
        read_value("HKEY_CURRENT_USER", rf"Software\Policies\{key}", name),
        read_value("HKEY_CURRENT_USER", rf"Software\{key}", name),
    )


def enforced_defender_rules() -> list[str]:
    """The identifiers of those DEFENDER_RULES that group policy, device management or a local setting enforces."""
    listed = read_value("HKEY_LOCAL_MACHINE", rf"Software\Policies\{_DEFENDER}\Policy Manager", "ASRRules") or ""
    managed = dict(entry.strip().partition("=")[::2] for entry in str(listed).upper().split("|"))

    def mode(rule: str) -> Any:
        return _first(
            read_value("HKEY_LOCAL_MACHINE", rf"Software\Policies\{_RULES}", rule),
            managed.get(rule),
            read_value("HKEY_LOCAL_MACHINE", rf"Software\{_RULES}", rule),
        )

    return [rule for rule in DEFENDER_RULES if str(mode(rule)) in _BLOCK_OR_WARN]


def _first(*values: Any) -> Any:
    return next((value for value in values if value is not None), None)
