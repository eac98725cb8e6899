"""Streams, compression, encodings and limits."""

import bz2
import gzip
import io
import subprocess
import sys

import pytest

from algorithm.errors import InputError
from algorithm.inputs.files import PAGE_LIMITS, Limits, decode, read_graph, unpack

TEXT = "José,Zoë\nZoë,Ann\n"


class Pipe(io.RawIOBase):
    """Unseekable, and sparing with each read."""

    def __init__(self, data):
        self.data = io.BytesIO(data)

    def read(self, size=-1):
        return self.data.read(3)


@pytest.mark.parametrize(
    "codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_unicode_needs_no_guess(codec, end):
    assert decode(TEXT.replace("\n", end).encode(codec), "g") == (TEXT, [])


def test_a_code_page_is_guessed_aloud():
    text, notices = decode(TEXT.encode("cp1252"), "g")
    assert text == TEXT
    assert "Windows-1252: line 1 has 'José'" in notices[0]


def test_a_named_or_declared_encoding():
    assert decode("Вера".encode("cp1251"), "g", "cp1251") == ("Вера", [])
    xml = '<?xml version="1.0" encoding="windows-1251"?><a b="Вера"/>'
    assert decode(xml.encode("cp1251"), "g") == (xml, [])


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (TEXT.encode() + b"\xe9,a\n", None, "line 3: .* mixes encodings"),
        (TEXT.encode("utf-16")[:-1], None, "truncated"),
        (b"a b", "no-such", "unknown encoding"),
        (b"a b", "hex", "unknown encoding"),
        (bytes(range(256)), None, "binary"),
        (b"PK\x03\x04...", None, "save the sheet as CSV"),
        (bz2.compress(b"a b"), None, "bzip2"),
        (gzip.compress(b"a b\n" * 99, mtime=0)[:-9], None, "truncated"),
        (b"\x1f\x8b" + b"x" * 20, None, "damaged"),
    ],
)
def test_unreadable_bytes(data, encoding, message):
    with pytest.raises(InputError, match=message):
        read_graph(data, "g", encoding=encoding)


def test_gzip_from_an_unseekable_stream():
    data = gzip.compress(b"a b\n") + gzip.compress(b"b c\n")
    assert read_graph(Pipe(data), "standard input").graph.m == 2


def test_a_gzip_bomb():
    with pytest.raises(InputError, match="unpacks to more than the limit of 32 MB"):
        unpack(gzip.compress(bytes(10**6)) * 1000, "g.gz", PAGE_LIMITS)


def test_an_endless_stream():
    class Endless(io.RawIOBase):
        def read(self, size=-1):
            return b"x" * size

    with pytest.raises(InputError, match="larger than the limit"):
        unpack(Endless(), "standard input", PAGE_LIMITS)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.col", "p edge 1000000000 1\n"),
        ("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n1000000000 1000000000 1\n"),
        ("g.graph", "1000000000 1\n"),
        ("g.net", "*Vertices 1000000000\n"),
        ("g.txt", "# Nodes: 1000000000 Edges: 1\n1 2\n"),
        ("g.s6", ":~~?zekg?"),
        ("g.gexf", '<gexf><graph><nodes count="1000000000"/></graph></gexf>'),
    ],
)
def test_a_header_that_claims_a_billion_vertices(name, text):
    with pytest.raises(InputError, match="declares 1,000,000,000 vertices"):
        read_graph(text.encode(), name)


@pytest.mark.parametrize(
    ("start", "edge"),
    [
        ("", "1 2\n"),
        ("p edge 2 1\n", "e 1 2\n"),
        ("*Vertices 2\n*Edges\n", "1 2\n"),
        ("graph [", "edge [ ]"),
        ("<graphml><graph>", "<edge />"),
        ('{"edges": [', '{"source": 1},'),
    ],
)
def test_a_long_list_is_refused_unparsed(start, edge):
    with pytest.raises(InputError, match=r"^g: has more edges than the limit of 150,000"):
        read_graph((start + edge * 400_001).encode(), "g", limits=PAGE_LIMITS)


def test_limits_are_exact_and_carry_their_hint():
    triangle = b"1 2\n2 1\n2 3\n3 2\n1 3\n3 1\n"
    assert read_graph(triangle, "g", limits=Limits(3, 3)).graph.m == 3
    with pytest.raises(InputError, match=r"more edges than the limit of 2\. Ask for more\.$"):
        read_graph(triangle, "g", limits=Limits(3, 2, "Ask for more."))
    with pytest.raises(InputError, match=r"more vertices than the limit of 2$"):
        read_graph(triangle, "g", limits=Limits(2, 3))


@pytest.mark.parametrize(
    ("start", "level"), [("<graphml>", "<a>"), ("graph [", "a ["), ('{"nodes":', "[")]
)
def test_deep_nesting(start, level):
    with pytest.raises(InputError, match="nested"):
        read_graph((start + level * 100_000).encode(), "g")


@pytest.mark.parametrize("entity", ['"aaaaaaaa"', 'SYSTEM "other.xml"'])
def test_xml_entities(entity):
    text = f"<!DOCTYPE graphml [<!ENTITY a {entity}>]><graphml><graph>&a;</graph></graphml>"
    with pytest.raises(InputError, match="entity"):
        read_graph(text.encode(), "g")


def test_reading_and_writing_load_no_heavy_library():
    code = (
        "import sys, algorithm.inputs.files, algorithm.outputs;"
        "assert not {'networkx', 'numpy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
