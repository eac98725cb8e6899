import gzip
import io
import os
import subprocess
import sys

import pytest

from algorithm.errors import InputError
from algorithm.outputs import atomic_write


def write(path, then=None):
    with atomic_write(path) as file:
        file.write(b"new")
        if then:
            raise then


def test_a_new_file_has_ordinary_permissions(tmp_path):
    write(tmp_path / "out")
    (tmp_path / "plain").touch()
    assert (tmp_path / "out").read_bytes() == b"new"
    assert (tmp_path / "out").stat().st_mode == (tmp_path / "plain").stat().st_mode


def test_replacing_follows_a_link_and_keeps_the_mode(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.write_bytes(b"old")
    target.chmod(0o640)
    link.symlink_to(target)
    write(link)
    assert link.is_symlink()
    assert (target.read_bytes(), target.stat().st_mode & 0o777) == (b"new", 0o640)


@pytest.mark.parametrize("error", [KeyboardInterrupt, RuntimeError, BrokenPipeError])
def test_a_failure_leaves_the_old_file_alone(tmp_path, error):
    (tmp_path / "out").write_bytes(b"old")
    with pytest.raises(error):
        write(tmp_path / "out", then=error)
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("out", b"old")]


def test_wrappers_may_close_the_file(tmp_path):
    with atomic_write(tmp_path / "a") as file, io.TextIOWrapper(file, "utf-8") as text:
        text.write("new")
    with atomic_write(tmp_path / "b") as file, gzip.open(file, "wb") as packed:
        packed.write(b"new")
    assert (tmp_path / "a").read_bytes() == gzip.decompress((tmp_path / "b").read_bytes())


@pytest.mark.parametrize(
    ("name", "cause"), [("no/out", "does not exist"), (".", "directory"), ("new/", "file name")]
)
def test_the_cause_is_named(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        write(f"{tmp_path}/{name}")
    assert not list(tmp_path.iterdir())


def test_devices_are_written_directly(tmp_path):
    write(os.devnull)
    assert not os.path.isfile(os.devnull)
    code = (
        "from algorithm.outputs import atomic_write\n"
        "with atomic_write('/dev/stdout') as file: file.write(b'new')"
    )
    (tmp_path / "log").write_bytes(b"old ")
    with open(tmp_path / "log", "ab") as log:
        subprocess.run([sys.executable, "-c", code], stdout=log, check=True)
    assert (tmp_path / "log").read_bytes() == b"old new"
