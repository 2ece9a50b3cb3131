"""Keiryo's results as its public interface gives them, to set beside a separate calculation."""

import json
import re

import yaml
from typer.testing import CliRunner

import keiryo
from keiryo.cli import app


def analysed(folder, project):
    """The load cases of `keiryo analyse --json`."""
    file = folder / "project.yaml"
    file.write_text(yaml.safe_dump(project), "utf-8")
    result = CliRunner().invoke(app.app, ["analyse", str(file), "--json"])
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)["building"]["cases"]


def every_check(project):
    """By check, subject and combination, the last without its brackets."""
    return {
        (check.check, check.subject, re.sub("[()]", "", check.case or "")): check
        for check in keiryo.check(project, all_cases=True).checks
    }


def working(check):
    return {step.name: step.value for step in check.steps()}
