"""Shares a suite between several GIMPs. Each runs the next test file that no other has taken."""

import itertools
import os
from pathlib import Path


def take(path):
    try:
        Path(os.environ["DT_TEST_TAKEN"], path.name).touch(exist_ok=False)
    except FileExistsError:
        return False
    return True


def pytest_runtestloop(session):
    for path, items in itertools.groupby(session.items, lambda item: item.path):
        if take(path):
            for item, following in itertools.pairwise([*items, None]):
                item.config.hook.pytest_runtest_protocol(item=item, nextitem=following)
    return True
