//! Formats that mip does not read, told by their first bytes so that the error can name them.

const AS_TEXT: &str = "Save the matrices as text, such as CSV";

struct Signature {
    offset: usize,
    bytes: &'static [u8],
    what: &'static str,
    remedy: &'static str,
}

const fn starting(bytes: &'static [u8], what: &'static str, remedy: &'static str) -> Signature {
    Signature { offset: 0, bytes, what, remedy }
}

const SIGNATURES: &[Signature] = &[
    starting(b"\x1F\x8B\x08", "compressed with gzip", "Unpack it first, with gunzip"),
    Signature {
        offset: 4,
        bytes: b"1AY&SY",
        what: "compressed with bzip2 (.bz2)",
        remedy: "Unpack it first, with bunzip2",
    },
    starting(b"\xFD7zXZ\0", "compressed with xz", "Unpack it first, with unxz"),
    starting(b"\x28\xB5\x2F\xFD", "compressed with zstd", "Unpack it first, with unzstd"),
    starting(b"7z\xBC\xAF\x27\x1C", "a compressed 7z archive", "Unpack it first"),
    Signature { offset: 257, bytes: b"ustar", what: "a tar archive", remedy: "Unpack it first" },
    starting(
        b"PK\x03\x04",
        "a compressed zip archive, as .xlsx, .ods and .npz files are",
        "Unpack it, or save a sheet as CSV",
    ),
    starting(b"\xD0\xCF\x11\xE0", "in the binary format of Excel or Word", AS_TEXT),
    starting(b"{\\rtf", "in Rich Text Format", "Save it as plain text"),
    starting(b"%PDF-", "a PDF document", AS_TEXT),
    starting(b"\x93NUMPY", "in numpy's binary format (.npy)", "Write it with numpy.savetxt"),
    starting(b"MATLAB 5.0 MAT", "in Matlab's binary format (.mat)", "Write it with writematrix"),
    starting(b"MATLAB 7.3 MAT", "in Matlab's binary format (.mat)", "Write it with writematrix"),
    starting(b"\x89HDF\r\n", "in the binary format HDF5", AS_TEXT),
    starting(b"\x80\x02", "a Python pickle", AS_TEXT),
    starting(b"\x80\x03", "a Python pickle", AS_TEXT),
    starting(b"\x80\x04\x95", "a Python pickle", AS_TEXT),
    starting(b"\x80\x05\x95", "a Python pickle", AS_TEXT),
    starting(b"\x78\x9C", "compressed with zlib, as Sage's .sobj files are", "Have Sage print the matrices"),
    starting(b"GAP workspace\0", "a saved GAP workspace", "Have GAP write the matrices with PrintTo"),
    starting(b"%%MatrixMarket", "in the Matrix Market format", "Save the matrices as plain tables, such as CSV"),
    starting(b"\x01\0\0\0\0\0\0\0", "in meataxe64's binary format", "Convert it to text with meataxe64's zpr"),
];

/// What the file is and what to do about it, if it is in one of these formats.
pub fn refusal(bytes: &[u8]) -> Option<String> {
    let matches = |it: &&Signature| bytes.get(it.offset..).is_some_and(|rest| rest.starts_with(it.bytes));
    let signature = SIGNATURES.iter().find(matches)?;
    Some(format!("the file is {}, which mip does not read. {}", signature.what, signature.remedy))
}
