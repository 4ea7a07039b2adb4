import bz2
import datetime
import gzip
import io
import lzma
import pickle
import re
import struct
import tracemalloc
import zipfile
import zlib

import numpy as np
import openpyxl
import pytest
import scipy.io
import scipy.sparse
from sample_operators import SAMPLED, SAMPLES, W, noted, reads, refused

from causalspec.core import limits
from causalspec.verify import Answer, InputError, LimitError, load
from causalspec.verify.process import backend_of
from causalspec.verify.reading.arrays.binary import read_binary
from causalspec.verify.reading.arrays.contents import LONGEST_TEXT

WORKSPACES = [
    "octave-text.mat",
    "octave-binary.mat",
    "octave-zip.mat",
    "octave-v6.mat",
    "octave-v7.mat",
    "octave-hdf5.mat.gz",
]


def saved(write, *arguments, **options):
    write(file := io.BytesIO(), *arguments, **options)
    return file.getvalue()


def mat(**variables):
    return saved(scipy.io.savemat, variables)


def element(kind, data):
    return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)


def version_7_3(fill):
    h5py = pytest.importorskip("h5py")
    with h5py.File(file := io.BytesIO(), "w", userblock_size=512) as root:

        def add(name, kind, data=None, **attributes):
            item = root.create_group(name) if data is None else root.create_dataset(name, data=data)
            item.attrs.update(MATLAB_class=np.bytes_(kind), **attributes)
            return item

        fill(add)
    return b"MATLAB 7.3 MAT-file".ljust(512) + file.getvalue()[512:]


def pairs(values):
    return np.ascontiguousarray(values.T).view([("real", float), ("imag", float)])


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return saved(book.save)


FILES = {
    "npy": saved(np.save, W),
    "fortran npy": saved(np.save, np.asfortranarray(W).astype(">c16")),
    "npz": saved(np.savez, w=W, dims=[2, 2, 2, 2], note="a process", extra=np.array([print])),
    "sparse npz": saved(scipy.sparse.save_npz, scipy.sparse.csr_array(W)),
    "mat": mat(n=3, W=W),
    "sparse mat": mat(W=scipy.sparse.csc_array(W)),
    "compressed mat": saved(scipy.io.savemat, {"W": W}, do_compression=True),
    "gzip": gzip.compress(saved(np.savetxt, W)),
}


@pytest.mark.parametrize("kind", FILES)
def test_a_file_is_known_by_its_bytes_and_refused_if_cut_short(kind):
    reads(FILES[kind], W)
    refused(FILES[kind][:-60], "cut short")


@pytest.mark.parametrize("name", WORKSPACES)
def test_octaves_workspaces(name):
    if "hdf5" in name:
        pytest.importorskip("h5py")
    for variable in ("W", "T", "S", "sparseW", "result", "result.W", "runs(2).W"):
        reads(SAMPLES / name, SAMPLED, variable=variable, sum=True)
    reads(SAMPLES / name, SAMPLED * 2 / 3, variable="T{2}")
    reads(SAMPLES / name, SAMPLED / 3, variable="S(:,:,1)")
    reads(SAMPLES / name, np.eye(4) / 2, variable="noise")
    refused(SAMPLES / name, r'--variable "runs\(1\).W"  \(4×4\)')
    refused(SAMPLES / name, "is text", variable="result.note")


def test_version_4():
    reads(SAMPLES / "octave-v4.mat", SAMPLED)


def test_an_object_spoils_only_itself():
    flags = element(6, struct.pack("<II", 17, 0))
    opaque = element(14, flags + element(1, b"bound") + element(1, b"MCOS") + element(1, b"sym"))
    assert noted(reads(mat(W=W) + opaque, W), "bound (sym, not readable)")
    refused(mat(W=W) + opaque, "class sym.*double", variable="bound")


def test_version_7_3():
    def fill(add):
        sparse = scipy.sparse.csc_array(W)
        add("result", "struct")
        add("result/W", "double", pairs(W))
        add("rho", "double", np.eye(4))
        add("dims", "double", np.zeros(2, "u8"), MATLAB_empty=1)
        add("letters", "char", np.full((4, 4), 65, "u2"))
        add("formula", "sym", np.ones((1, 6), "u4"))
        add("sparse", "double", MATLAB_sparse=16).update(data=pairs(sparse.data), ir=sparse.indices, jc=sparse.indptr)
        parts = [add(f"#refs#/{k}", "double", pairs(W * k / 3)) for k in (1, 2)]
        add("T", "cell", np.array([[part.ref for part in parts]], dtype=pytest.importorskip("h5py").ref_dtype))

    data = version_7_3(fill)
    for variable in ("result.W", "sparse", "T"):
        assert noted(reads(data, W, variable=variable, sum=True), f"variable {variable}")
    refused(data, r"(?s)--variable result.W.*--variable rho")
    refused(data, "is text", variable="letters")
    refused(data, "class sym", variable="formula")


def test_hdf5_is_read_only_where_it_says_that_columns_come_first():
    data = version_7_3(lambda add: add("W", "", pairs(W).view([("re", float), ("im", float)])))[512:]
    reads(b"HDF5-based Julia Data Format, version 0.2.0".ljust(512, b"\0") + data, W)
    refused(bytes(512) + data, "plain HDF5.*numpy.save")


def test_workbooks():
    rows = [["My process"], [], *([None, *row] for row in np.diag([0.6667, 0.6667, 0.3333, 0.3333]).tolist())]
    process = reads(workbook(Notes=[["Read me first"]], W=rows), np.diag([2, 2, 1, 1]) / 3, 5e-5)
    assert backend_of(process).measured.valid is Answer.YES and backend_of(process).accuracy.entry_error == 5e-5
    terms = [["term", "value"], ["II", "1/2"], ["ZI", "1/6"]]
    refused(workbook(W=rows, Terms=terms), r"--variable Terms  \(table of terms\)")
    assert reads(workbook(W=rows, Terms=terms), np.diag([2, 2, 1, 1]) / 3, variable="Terms").exact
    refused(workbook(W=[["II", "=1/2"], ["ZI", 0]]), "formulas are never run")
    refused(workbook(W=[["II", datetime.date(2024, 1, 2)], ["ZI", 0]]), "is a date")


def zipped(**members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


def test_a_formula_has_the_value_that_was_saved():
    archive = zipfile.ZipFile(io.BytesIO(workbook(W=[["II", "=1/3"], ["ZI", 0]])))
    members = {name: archive.read(name) for name in archive.namelist()}
    for empty in (b"<v />", b"<v/>", b"<v></v>"):
        members = {name: data.replace(empty, b"<v>0.5</v>") for name, data in members.items()}
    reads(zipped(**members), np.eye(4) / 2)


class Trap:
    def __reduce__(self):
        return pytest.fail, ("It was unpickled.",)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (pickle.dumps(Trap()), "pickle.*numpy.save"),
        (saved(np.save, np.array([Trap()])), "never unpickled"),
        (saved(np.savez, W=np.array([Trap()])), "never unpickled"),
        (zipped(**{"w/data.pkl": pickle.dumps(Trap())}), "PyTorch.*numpy.save"),
        (zipped(**{"content.xml": ""}), "OpenDocument.*xlsx"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "xls"),
        (b"7JL\x1a\x04\0\0\0", "Julia.*writedlm"),
        (b"version https://git-lfs.github.com/spec/v1\n", "git lfs pull"),
    ],
    ids=range(8),
)
def test_other_formats_are_refused_by_name(data, message):
    refused(data, message)


def _huge_npy(shape):
    return saved(np.lib.format.write_array_header_1_0, {"descr": "<c16", "fortran_order": False, "shape": shape})


def _huge_mat(kind, shape, size):
    header = element(6, struct.pack("<II", kind, 0)) + element(5, struct.pack("<ii", *shape)) + element(1, b"W")
    packed = zlib.compress(struct.pack("<II", 14, size) + header + bytes(1 << 23))
    return mat() + struct.pack("<II", 15, len(packed)) + packed


@pytest.mark.parametrize(
    "make",
    [
        lambda: zipped(**{"W.npy": _huge_npy((65536, 65536)) + bytes(1 << 23)}),
        lambda: zipped(**{"W.npy": _huge_npy((16384, 16384)) + bytes(1 << 23)}),
        lambda: _huge_mat(6, (65536, 65536), 1 << 23),
        lambda: _huge_mat(6, (16384, 16384), 1 << 31),
        lambda: _huge_mat(1, (1, 1), 1 << 31),
        lambda: version_7_3(
            lambda add: add("s", "struct").create_dataset("W", (16384, 16384), "f8", compression="gzip")
        ),
        lambda: gzip.compress(b"# name: W\n# type: diagonal matrix\n# rows: 65536\n# columns: 65536\n"),
    ],
    ids=["npz", "npz bytes", "mat", "mat bytes", "cell", "v7.3", "octave"],
)
def test_a_huge_array_is_refused_before_it_is_unpacked(make):
    data = make()
    tracemalloc.start()
    try:
        with pytest.raises(LimitError):
            load(data)
        assert tracemalloc.get_traced_memory()[1] < 1 << 22
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("name", ["octave-v6.mat", "octave-binary.mat", "octave-text.mat"])
def test_damage_gives_an_error_and_no_crash(name):
    rng, original, errors = np.random.default_rng(0), (SAMPLES / name).read_bytes(), 0
    for _ in range(60):
        data = bytearray(original)
        for place in rng.integers(len(data), size=8):
            data[place] = rng.integers(256)
        try:
            load(bytes(data), variable="sparseW")
        except InputError:
            errors += 1
    assert errors


def test_what_is_no_file(tmp_path):
    refused(tmp_path, "Cannot read")
    refused("missing.mat", "No such file")


BACKWARDS = ["B_I", "B_O", "A_I", "A_O"]
SWAPPED = W.reshape(4, 4, 4, 4).transpose(1, 0, 3, 2).reshape(16, 16)


@pytest.mark.parametrize("wires", [BACKWARDS, ",".join(BACKWARDS), ["B_in", "B_out", "A_I", "A_O"]])
def test_stored_wires_in_a_char_array(wires, tmp_path):
    for version in "45":
        scipy.io.savemat(tmp_path / "w.mat", {"W": SWAPPED, "wires": wires}, format=version)
        reads(tmp_path / "w.mat", W)
    rows = np.atleast_1d(wires).astype("U")
    codes = np.array([[ord(c) for c in row.ljust(max(map(len, rows)))] for row in rows], "u2")
    reads(version_7_3(lambda add: (add("W", "double", pairs(SWAPPED)), add("wires", "char", codes.T))), W)


def test_stored_wires_as_julia_and_matlab_write_strings():
    reads(version_7_3(lambda add: (add("W", "double", pairs(SWAPPED)), add("wires", "", np.array(BACKWARDS, "S")))), W)
    data = version_7_3(lambda add: (add("W", "double", pairs(SWAPPED)), add("wires", "string", np.ones((1, 6), "u4"))))
    refused(data, "stored wires.*--wires")
    reads(data, W, wires=BACKWARDS)


def octave_record(name, kind, body):
    return struct.pack(f"<i{len(name)}si2Bi{len(kind)}s", len(name), name, 0, 0, 255, len(kind), kind) + body


def test_octaves_permutations_and_lazy_indices():
    """Octave's eye(4)(:, [2 3 4 1]) has the columns e2, e3, e4, e1."""
    cycle = np.eye(4)[:, [1, 2, 3, 0]]
    index = octave_record(b"k", b"lazy_index", octave_record(b"index_value", b"scalar", struct.pack("<Bd", 7, 2)))
    for of_columns, expected in ((1, cycle), (0, cycle.T)):
        permutation = octave_record(b"U", b"permutation matrix", struct.pack("<iB4q", 4, of_columns, 1, 2, 3, 0))
        reads(b"Octave-1-L\0" + index + permutation, expected)
        text = f"# name: U\n# type: permutation matrix\n# size: 4\n# orient: {'rc'[of_columns]}\n2\n3\n4\n1\n"
        reads(text, expected)
    refused(text.replace("\n1\n", "\n2\n"), "damaged")


def edited_workbook(rows, edit=lambda name, xml: xml):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    original, edited = zipfile.ZipFile(io.BytesIO(saved(book.save))), io.BytesIO()
    with zipfile.ZipFile(edited, "w") as archive:
        for name in original.namelist():
            archive.writestr(name, edit(name, original.read(name)))
    return edited.getvalue()


@pytest.mark.parametrize(("value", "is_calculated"), [(0, False), (0, True), (2, False)])
def test_a_zero_that_only_stands_in_for_a_formulas_value(value, is_calculated):
    def edit(name, xml):
        xml = re.sub(rb"<v ?/>|<v></v>", b"<v>%d</v>" % value, xml)
        return xml.replace(b'fullCalcOnLoad="1"', b"") if is_calculated else xml

    data = edited_workbook([["II", 1], ["ZI", "=1+1"]], edit)
    if value or is_calculated:
        reads(data, np.diag([1 + value, 1 + value, 1 - value, 1 - value]))
    else:
        refused(data, "formula with no saved value")


def test_blank_cells_are_named_as_the_cause():
    refused(edited_workbook([[1], [None, 1], [None, None, 1], [None, None, None, 1]]), "blank")


def members(data, suffix=""):
    return read_binary(io.BytesIO(data), suffix).members


WIDE = np.arange(1, 7).reshape(2, 3)


def cell(*items):
    return np.fromiter(items, object, len(items)).reshape(1, -1)


@pytest.mark.parametrize("compressed", [False, True])
def test_each_class_of_matlab_keeps_its_type_and_shape(compressed):
    kinds = ["f8", "f4", "c16", "c8", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8"]
    stored = {kind: (WIDE * (1 + 2j if "c" in kind else -1 if "i" in kind else 40)).astype(kind) for kind in kinds}
    sparse = {"sparse": WIDE % 2 * 1.0, "flags": WIDE % 2 == 1}
    variables = stored | {name: scipy.sparse.csc_array(array) for name, array in sparse.items()} | {"mask": WIDE > 2}
    found = members(saved(scipy.io.savemat, variables, do_compression=compressed))
    for name, array in (stored | sparse | {"mask": WIDE > 2}).items():
        values = found[name].values()
        assert np.array_equal(values, array) and found[name].column_major
        assert values.dtype == ("u1" if array.dtype == bool else array.dtype)


def test_matlabs_containers():
    runs = np.array([[(WIDE, "é"), (WIDE.T, "")]], dtype=[("W", object), ("note", object)])
    found = members(mat(runs=runs, T=np.vstack([cell(1, 2, 3), cell(4, 5, 6)]), rows=["ab", "cd"]))
    assert found["runs"].items.shape == (1, 2) and found["runs"].column_major and found["T"].column_major
    assert [(run.members["W"].shape, run.members["note"].text) for run in found["runs"].listed] == [
        ((2, 3), "é"),
        ((3, 2), ""),
    ]
    assert [[item.values().item() for item in row] for row in found["T"].items] == WIDE.tolist()
    assert [row.text for row in found["rows"].listed] == ["ab", "cd"]


def variable(kind, shape, *rest, name=b"v", end="<"):
    def tagged(kind, data):
        return struct.pack(end + "II", kind, len(data)) + data + bytes(-len(data) % 8)

    parts = [(6, struct.pack(end + "II", kind, 0)), (5, struct.pack(end + "2i", *shape)), (1, name), *rest]
    return bytes(124) + (b"\0\1IM" if end == "<" else b"\1\0MI") + tagged(14, b"".join(tagged(*part) for part in parts))


def test_what_only_matlab_itself_writes():
    whole_doubles = members(variable(6, (1, 2), (3, struct.pack(">2h", -1, 300)), end=">"))["v"].values()
    assert whole_doubles.tolist() == [[-1, 300]] and whole_doubles.dtype == float
    indices = [(5, struct.pack("<i", 1)), (5, struct.pack("<3i", 0, 1, 1))]
    for entry in (b"\1", struct.pack("<d", 1)):
        assert members(variable(0x205, (2, 2), *indices, (9, entry)))["v"].values().tolist() == [[0, 0], [1, 0]]
    assert members(variable(4, (1, 2), (4, "Aθ".encode("utf-16-le"))))["v"].text == "Aθ"
    assert members(variable(1, (1, 1), (14, b"")))["v"].listed[0].shape == (0, 0)
    objects = [variable(3, (1, 1), (1, b"poly")), variable(16, (1, 1)), variable(40, (1, 1))]
    assert [members(data)["v"].kind for data in objects] == ["poly", "function_handle", "unknown"]
    assert members(variable(6, (0, 0), name=b"")) == {}
    refused(variable(6, (-1, 2)), "a shape is negative")
    refused(variable(6, (1, 1), (9, bytes(8)))[:-1], "cut short, at byte 128")
    refused(mat() + element(1, b"text"), "cut short, at byte 128")


def nested_7_3(add):
    inner = add("#refs#/s", "struct")
    add("#refs#/s/W", "double", WIDE.T)
    add("v", "cell", np.array([[inner.ref]], dtype=pytest.importorskip("h5py").ref_dtype))


@pytest.mark.parametrize(
    ("make", "limit", "most"),
    [
        (lambda: mat(v=cell({"W": WIDE})), "NESTING", 1),
        (lambda: mat(v=cell({"W": WIDE})), "CONTAINER_ITEMS", 2),
        (lambda: version_7_3(nested_7_3), "NESTING", 2),
        (lambda: version_7_3(nested_7_3), "CONTAINER_ITEMS", 3),
    ],
)
def test_containers_on_each_side_of_a_limit(make, limit, most, monkeypatch):
    data = make()
    monkeypatch.setattr(limits, limit, limits.Limit("It", most))
    assert np.array_equal(members(data)["v"].listed[0].members["W"].values(), WIDE)
    monkeypatch.setattr(limits, limit, limits.Limit("It", most - 1))
    refused(data, f"It is {most};")


def test_the_shapes_and_kinds_of_version_7_3():
    h5py = pytest.importorskip("h5py")

    def fill(add):
        add("wide", "single", WIDE.T.astype("f4"))
        add("zeros", "double", MATLAB_sparse=2).update(jc=np.zeros(4, "u8"))
        add("empty", "char", np.zeros(2, "u8"), MATLAB_empty=1)
        add("record", "", np.zeros(1, [("a", float), ("b", float)]))
        add("long", "char", np.zeros((LONGEST_TEXT + 1, 1), "u2"))
        add("longest", "char", np.full((LONGEST_TEXT, 1), 65, "u2"))
        add("strings", "", np.zeros(LONGEST_TEXT // 2 + 1, "S2"))
        parts = [add(f"#refs#/{k}", "double", [[k]]).ref for k in WIDE.T.ravel()]
        references = np.array(parts, dtype=h5py.ref_dtype).reshape(3, 2)
        add("T", "cell", references)
        add("runs", "struct")["W"] = references
        mixed = add("mixed", "struct")
        add("mixed/T", "cell", references)
        mixed["plain"], mixed["link"] = [1], h5py.SoftLink("/wide")

    found = members(version_7_3(fill))
    assert np.array_equal(found["wide"].values(), WIDE) and np.array_equal(found["zeros"].values(), 0 * WIDE)
    assert all(found[name].column_major for name in ("wide", "zeros", "T", "runs"))
    assert (found["empty"].text, found["longest"].text) == ("", "A" * LONGEST_TEXT)
    assert [found[name].kind for name in ("record", "long", "strings")] == ["struct", "long text", "long text"]
    assert [[item.values().item() for item in row] for row in found["T"].items] == WIDE.tolist()
    assert [[run.members["W"].values().item() for run in row] for row in found["runs"].items] == WIDE.tolist()
    assert set(found["mixed"].members) == {"T", "plain"}


def test_the_members_of_an_npz_file():
    found = members(saved(np.savez, a=WIDE, word="A", words=[b"A", b"B"], date=np.zeros(1, "M8[D]"), shape=[2, 3]))
    assert np.array_equal(found["a"].values(), WIDE) and not found["a"].column_major
    assert (found["word"].text, [word.text for word in found["words"].listed]) == ("A", ["A", "B"])
    assert found["date"].kind == "datetime64[D]"
    reads(saved(np.lib.format.write_array, W, (2, 0)), W)
    reads(zipped(**{"W.npy": FILES["npy"], "README": "Hello"}), W)
    refused(zipped(README="Hello"), "zip archive of README")
    refused(zipped(), "holds no array")
    for shape in ("text", [2, 2, 2]):
        refused(saved(np.savez, format="csr", shape=shape, data=[1]), "without a shape")
    refused(saved(np.savez, format="csr", shape=[4, 4], data=np.array([print])), "does not hold numbers")


@pytest.mark.parametrize("packer", [gzip, bz2, lzma])
def test_growth_beyond_twenty_times_counts_against_the_limit(packer, monkeypatch):
    data = saved(np.save, np.zeros((64, 64)))
    packed = packer.compress(data)
    growth = len(data) - 20 * len(packed)
    monkeypatch.setattr(limits, "UNPACKED_BYTES", limits.Limit("The growth", growth))
    reads(packed, np.zeros((64, 64)))
    monkeypatch.setattr(limits, "UNPACKED_BYTES", limits.Limit("The growth", growth - 1))
    refused(packed, "The growth")


def test_the_rows_and_columns_of_a_workbook(monkeypatch):
    refused(workbook(W=[[1, 0], [], [0, 0, "=1+1"]]), "Row 3, column 3 has a formula")
    data = workbook(W=[[1, " −2 ", '=IF(1,"","")'], [], [3, 4]])
    assert members(data)["W"].values().tolist() == [["1", "-2"], ["3", "4"]] and members(data)["W"].lines == [1, 3]
    monkeypatch.setattr(limits, "WORKBOOK_CELLS", limits.Limit("The number of cells", 3))
    assert members(data)["W"].kind == "too large"
