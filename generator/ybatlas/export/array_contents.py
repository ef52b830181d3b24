"""What an .npz export holds. Pickles are never loaded."""

import io
import zipfile
import zlib
from math import prod
from tokenize import TokenError
from typing import Any

import numpy as np
from scipy import sparse

from ybatlas import _limits
from ybatlas._errors import InputError, LimitError
from ybatlas.export.contents import FOREIGN, Contents, damaged, parsed_json

_FAULTS = (zipfile.BadZipFile, zlib.error, TokenError, EOFError, OSError, RuntimeError, ValueError)


def _array(content: bytes) -> Any:
    """One .npy file. Its header is checked first, or a false shape would reserve memory."""
    file = io.BytesIO(content)
    np.lib.format.read_magic(file)
    shape, _, dtype = np.lib.format.read_array_header_1_0(file)
    if dtype.hasobject:
        raise ValueError("it holds a pickle")
    if not dtype.itemsize or prod(shape) * dtype.itemsize != len(content) - file.tell():
        raise ValueError("an array is not of its stated size")
    return np.load(io.BytesIO(content), allow_pickle=False)


def read_arrays(content: bytes) -> dict[str, Any]:
    """The arrays of an .npz file, by name."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if "conventions.npy" not in archive.namelist():
                raise InputError(FOREIGN)
            if sum(member.file_size for member in archive.infolist()) > _limits.EXPORT_BYTES:
                raise LimitError(
                    f"unpacked, it is past the limit of {_limits.EXPORT_BYTES:,} bytes"
                )
            names = archive.namelist()
            return {name.removesuffix(".npy"): _array(archive.read(name)) for name in names}
    except InputError:
        raise
    except _FAULTS as error:
        raise damaged(f"the archive does not open ({error})") from None


def numeric_matrix(arrays: dict[str, Any]) -> sparse.csr_array:
    """The inverse of `as_numeric_npz`."""
    try:
        places = arrays["row"], arrays["col"]
        return sparse.coo_array((arrays["data"], places), shape=tuple(arrays["shape"])).tocsr()
    except (KeyError, TypeError, ValueError) as error:
        raise damaged(f"its arrays do not make a matrix ({error})") from None


def array_contents(arrays: dict[str, Any]) -> Contents:
    """The arrays as plain data."""
    contents = {name: array.tolist() for name, array in arrays.items()}
    return contents | {
        key: parsed_json(str(contents[key])) for key in ("conventions", "holds") if key in contents
    }
