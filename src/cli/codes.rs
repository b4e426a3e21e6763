//! What the command line can find.

crate::diagnostic::codes! {
    CANNOT_READ: Error "cannot-read",
        "An input file is missing, unreadable or too large.",
        "Check the file's name, and that you may read it.";
    CANNOT_WRITE: Error "cannot-write",
        "The output cannot be written. Any earlier file of that name is untouched.",
        "Check that the folder exists, that you may write there and that the disk has room.";
    WOULD_REPLACE: Error "would-replace",
        "The output would replace a file of another kind, or settings that have been edited.",
        "Give the output another name, or add --force to replace that file.";
    CANNOT_SERVE: Error "cannot-serve",
        "The page cannot be served: its port is taken, or its settings cannot be kept.",
        "Give another --port, or set STEPMACRO_HOME to a folder that you may write.";
    STRICT: Error "strict",
        "There are warnings, and --strict makes them fail.",
        "Correct the input, or leave out --strict.";
}
