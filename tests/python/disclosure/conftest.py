import pytest
from disclosure.town import write_town

from lexiscube.project import build_study


@pytest.fixture(scope="session")
def town(tmp_path_factory):
    """The town's folder, built whole. Only read it."""
    folder = write_town(tmp_path_factory.mktemp("town"))
    build_study(folder)
    return folder
