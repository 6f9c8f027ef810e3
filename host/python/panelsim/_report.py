"""A run's report. docs/reports.md explains each key."""

import dataclasses
import difflib
import json
from typing import Any


@dataclasses.dataclass(frozen=True)
class Rule:
    """What became of one rule. Numbers are in SI units, and None where they do not apply."""

    id: str
    status: str  # "pass", "warn", "fail" or "unchecked"
    count: int
    message: str
    advice: str = ""
    waived: bool = False
    measured: float | None = None
    min: float | None = None
    max: float | None = None
    time_s: float | None = None
    frame: int | None = None
    line: int | None = None
    pixel: int | None = None
    follows: str | None = None


class Report:
    """`report["pixel.expect"]` is a Rule, and `str(report)` the text that panelsim prints."""

    def __init__(self, json_text: str, text: str) -> None:
        self.json: dict[str, Any] = json.loads(json_text)
        self.passed: bool = self.json["verdict"] == "pass"
        self.frames: int = self.json["frames"]
        self.measured: dict[str, float] = self.json["measured"]
        known = {field.name for field in dataclasses.fields(Rule)}
        self.rules: dict[str, Rule] = {
            rule["id"]: Rule(**{key: rule[key] for key in known & rule.keys()})
            for rule in self.json["rules"]
        }
        self._text = text

    @property
    def failed(self) -> set[str]:
        """The ids of the rules that fail the verdict."""
        broken = ("fail", "warn") if self.json["strict"] else ("fail",)
        return {r.id for r in self.rules.values() if r.status in broken and not r.waived}

    def __getitem__(self, rule_id: str) -> Rule:
        if rule_id not in self.rules:
            nearest = difflib.get_close_matches(rule_id, self.rules, cutoff=0)
            raise KeyError(f"there is no rule {rule_id}; the nearest are {', '.join(nearest)}")
        return self.rules[rule_id]

    def __bool__(self) -> bool:
        """So that `assert report` cannot pass by mistake."""
        return self.passed

    def __str__(self) -> str:
        return self._text
