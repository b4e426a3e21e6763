//! The findings of reading a solid.

crate::diagnostic::codes! {
    BAD_SOLID: Error "bad-solid",
        "A solid is damaged, is not closed, has a curve or a surface of an unknown kind, or is beyond a limit.",
        "Export the part again as a B-rep solid, in AP203, AP214 or AP242.";
    SEVERAL_SOLIDS: Error "several-solids",
        "A CAD file has more than one solid, or lacks the one that is asked for.",
        "Choose one by its number, with --solid.";
    SOLID_MISSING: Warning "solid-missing",
        "The solid that a part description remembers cannot be opened, so the program is verified against the description alone.",
        "Correct `file` under [model], or give the solid with --against.";
    PMI_UNUSED: Warning "pmi-unused",
        "A solid has tolerances, threads or roughnesses that do not change how it is cut.",
        "Compare the part description with the drawing, and add them there.";
}
