//! The findings of composing.

crate::diagnostic::codes! {
    BAD_DESCRIPTION: Error "bad-description",
        "A part description has an unknown key, a bad value, or keys that do not go together.",
        "Correct it. `schemas/part.schema.json` lists every key.";
    BAD_TOOL_LIST: Error "bad-tool-list",
        "A tool list cannot be read, or holds an impossible tool.",
        "Correct it. `stepmacro tools` writes a list to start from.";
    BAD_RULES: Error "bad-rules",
        "A rules file has an unknown key, a bad value, or operations in an impossible order.",
        "Correct it. `stepmacro rules` writes the built-in rules.";
    COLUMN_IGNORED: Warning "column-ignored",
        "A tool list has a column that means nothing to stepmacro.",
        "Correct its heading, or start the heading with # if it is your own.";
    TOOL_SKIPPED: Warning "tool-skipped",
        "A row of a tool list is of a kind that stepmacro does not use, or lacks a value.",
        "Correct the row if you need the tool. Otherwise take it out of the list.";
    UNITS_ASSUMED: Warning "units-assumed",
        "A tool list names no unit, and its sizes would suit either mm or inches.",
        "Put (in) or (mm) in each heading of a length, or add a column of units.";
    UNITS_DIFFER: Warning "units-differ",
        "A tool list gives two units for one length. The one nearer to the number counts.",
        "Check the size with `stepmacro tools`. In a mixed list, give each row its unit in a column.";
    NUMBERS_IGNORED: Warning "numbers-ignored",
        "The tools of a CAM library do not each have a number of their own, so it is no magazine.",
        "Load the tools as the program's head lists them, or number them all in the library.";
    FLAT_TIP: Warning "flat-tip",
        "A countersink or a spot drill ends in a flat, and programs move the apex of its cone.",
        "Add that distance to the length measured at the tip, or the tool goes too deep by it.";
    BAD_OVERRIDE: Error "bad-override",
        "A description gives a tool or cutting data that its step cannot take, or names no step.",
        "Choose another, or take it out to have it chosen for you.";
    NO_PROCESS: Error "no-process",
        "No rule makes a feature of this shape, size, grade and roughness.",
        "Add a process to the rules, or give the feature its operations in the workplan.";
    NO_TOOL: Error "no-tool",
        "The tool library has no tool that can make a feature.",
        "Add the tool that the message describes, or change the feature.";
    REACH_UNKNOWN: Warning "reach-unknown",
        "A chosen tool has neither a reach nor a flute length, so its holder may touch the work.",
        "Give the tool a reach or a flute_length.";
    OFF_NOMINAL: Warning "off-nominal",
        "A feature's fit does not include its nominal size, to which it is cut.",
        "Draw the feature at the middle of its tolerance.";
    FEATURES_CLASH: Error "features-clash",
        "A feature of a description mills away an island of another, or what a contour leaves standing.",
        "Move the feature, or give it the same island.";
    FEATURE_WITHOUT_STEP: Warning "feature-without-step",
        "The file has a feature that no step of its workplan cuts, so the part will lack it.",
        "Add its steps, or let `stepmacro compose` add them.";
}
