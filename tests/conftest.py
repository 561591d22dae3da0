import gc
import json
import math
import os
from uuid import uuid4

import pytest
from click.testing import CliRunner
from jupyter_client.manager import KernelManager

from creditlot.cli import main
from creditlot.site.sources import own_kernel, own_sockets

SLOWEST = ("test_every_page.py", "test_run.py", "test_notebooks.py")


def pytest_configure(config):
    config.option.loadscopereorder = False  # xdist would start the files with the most tests
    # Workers and kernels already fill the cores, where NumPy's own threads would only spin.
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
        os.environ.setdefault(name, "1")


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    """What is imported stays for good, so the garbage collector need never look through it."""
    gc.disable()
    try:
        return (yield)
    finally:
        gc.freeze()
        gc.enable()


def pytest_collection_modifyitems(items):
    """Start the slowest files first, so that no core is left to finish one of them alone.

    Other files that read the site go last, when they need not wait for the first to build it.
    """
    waiting = {item.path.name for item in items if "site" in getattr(item, "fixturenames", ())}
    rank = dict.fromkeys(waiting, math.inf) | {name: i for i, name in enumerate(SLOWEST)}
    items.sort(key=lambda item: rank.get(item.path.name, len(SLOWEST)))


@pytest.fixture
def cli():
    """Run the command in this process. `result.json` is its output, read as strict JSON."""

    def run(*arguments):
        result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
        if "json" in arguments and result.stdout:
            result.json = json.loads(result.stdout, parse_constant=pytest.fail)
        return result

    return run


@pytest.fixture(scope="session")
def _running_kernel(tmp_path_factory):
    with own_sockets() as config:
        manager = KernelManager(config=config)
        with own_kernel():
            manager.start_kernel(
                cwd=tmp_path_factory.mktemp("kernel"),
                extra_arguments=["--HistoryManager.hist_file=:memory:"],
            )
        client = manager.client()
        client.start_channels()
        client.wait_for_ready(timeout=60)
        manager.client_class = "jupyter_client.asynchronous.AsyncKernelClient"  # as papermill needs
        yield manager, client
        client.stop_channels()
        manager.shutdown_kernel(now=True)


@pytest.fixture
def kernel(_running_kernel):
    """A kernel with no variables or history. Its imports stay, which are most of a short run."""
    manager, client = _running_kernel
    reply = client.execute_interactive("get_ipython().reset()", store_history=False, timeout=60)
    assert reply["content"]["status"] == "ok"
    manager.session.session = str(uuid4())  # clients of one name would get each other's replies
    return manager
