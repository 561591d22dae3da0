import json

import pytest
from click.testing import CliRunner

from creditlot.cli import main


@pytest.fixture
def cli():
    """Run the command in this process. `result.json` is its output, read as strict JSON."""

    def run(*arguments):
        result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
        if "json" in arguments and result.stdout:
            result.json = json.loads(result.stdout, parse_constant=pytest.fail)
        return result

    return run
