import os

import pytest


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    report = yield
    if report.skipped and os.environ.get("NFNET_NO_SKIPS"):
        report.outcome = "failed"
    return report
