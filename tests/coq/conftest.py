import shutil

import pytest

from robust_gray_audit.coq import programs, translation


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    programs.require("coqc", "coqchk")
    directory = translation.prepare(tmp_path_factory.mktemp("coq"))
    programs.build(directory, programs.source_files(directory))
    return directory


@pytest.fixture
def copy(built, tmp_path):
    return shutil.copytree(built, tmp_path / "copy")
