//! The findings of recognizing a drawing or a solid.

crate::diagnostic::codes! {
    BAD_DRAWING: Error "bad-drawing",
        "A drawing is no DXF in text, is damaged, is not flat, or is beyond a limit.",
        "Save the flat outlines again, as an ASCII DXF of release 12 or later.";
    DRAWING_UNSTATED: Error "drawing-unstated",
        "A drawing lacks its material, its thickness, its units or a layer that is asked for, or these are given for another kind of input.",
        "Give what the message names.";
    OUTLINE_BROKEN: Error "outline-broken",
        "Lines of a drawing leave a gap, branch, cross or lie where no feature can be. Places are in the drawing's coordinates, in mm.",
        "Mend the drawing, choose the part's layers with --layer, or leave these lines out with --skip-invalid.";
    OUTLINE_TOO_FINE: Error "outline-too-fine",
        "No tool makes a hole, a cut-out or a notch of a drawing.",
        "Give a smaller tool with --tools, or leave it out with --skip-invalid.";
    FACE_UNMADE: Error "face-unmade",
        "Three axes cannot make some faces of a solid. Places are in the model's coordinates, in mm.",
        "Change the part, or make the rest with --skip-invalid.";
    BAD_CHOICE: Error "bad-choice",
        "The stock that is given does not suit the solid, or an option is for another kind of input.",
        "Correct the option, or leave it out.";
    NO_TOOL_REACHES: Warning "no-tool-reaches",
        "A hole or a face of a solid is too narrow or too deep for every tool, and is not cut. The program says that it is not complete.",
        "Give a longer or a smaller tool with --tools, or finish it another way.";
    NOT_TAPPED: Warning "not-tapped",
        "A hole of a solid may be meant for a thread, and is only drilled.",
        "If it is, add --tap, or for some sizes --tap=M3,M5.";
    NOT_CUT: Warning "not-cut",
        "Something in a drawing or a solid is left out.",
        "Check that the part does not need it.";
    CORNER_ROUNDED: Warning "corner-rounded",
        "A drawing or a solid has inside corners that are sharper than a sensible cutter.",
        "Draw a radius or a relief there, if a square part must fit.";
    HOLE_RESIZED: Warning "hole-resized",
        "A hole of a drawing or a solid is of no drill's size, and the nearest drill makes it.",
        "Draw the drill's size, or give a drill of the hole's size with --tools.";
}
