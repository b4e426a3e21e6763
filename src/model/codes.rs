//! What reading a workplan can find.

crate::diagnostic::codes! {
    NO_WORKPLAN: Error "no-workplan",
        "The file has no project or several, or its main workplan has no steps.",
        "Export the whole project: a PROJECT that names a WORKPLAN with its steps.";
    CAD_MODEL: Error "cad-model",
        "The file is a STEP CAD model (AP203, AP214 or AP242) that has no solid, or whose material is not given.",
        "Export the part as a B-rep solid, and give --material.";
    AP238_FILE: Error "ap238-file",
        "The file is AP238 in XML, which is read only in its usual form, Part 21.",
        "Export the job as a .stpnc or .stp file.";
    TURNING_WORKPLAN: Error "turning-workplan",
        "The workplan is for a lathe (ISO 14649-12), and stepmacro programs milling machines.",
        "Use a translator for turning, or take the turning steps out.";
    DANGLING_REFERENCE: Error "dangling-reference",
        "A parameter refers to an instance that the file does not have.",
        "Correct the number, or add the missing instance.";
    MISSING_VALUE: Error "missing-value",
        "A value without which the step cannot be machined is not given.",
        "Give the value.";
    WRONG_TYPE: Error "wrong-type",
        "A parameter holds another kind of value than the standard asks for there.",
        "Check the order of the parameters, and what each reference points to.";
    BAD_VALUE: Error "bad-value",
        "A number or a choice lies outside what its attribute can mean.",
        "Correct the value. Lengths are in mm and angles in degrees.";
    NO_DEPTH: Error "no-depth",
        "A feature's depth plane does not lie below its top.",
        "Put the depth plane at a negative Z. It is measured from the feature's own top.";
    NO_ELEMENT: Error "no-element",
        "A step works on a compound feature, and not exactly one of its elements lists the operation.",
        "List the operation in the its_operations of the element that it cuts.";
    NOT_SUPPORTED: Error "not-supported",
        "The workplan is within the standard, but stepmacro cannot machine this yet.",
        "Take the step out of the workplan and program it another way.";
    WORKPLAN_LOOP: Error "workplan-loop",
        "A workplan contains itself.",
        "Take the workplan out of its own list of elements.";
    WORKPLAN_LIMIT: Error "workplan-limit",
        "Workplans or curves nest too deeply, or multiply through sharing past the limit.",
        "Split the job into several workplans.";
    SPINDLE_REVERSED: Error "spindle-reversed",
        "A right-hand tool would be run counter-clockwise.",
        "Change the sign of the spindle speed (negative is clockwise), or the tool's hand.";
    ABSTRACT_ENTITY: Routine "abstract-entity",
        "A general type stands where the standard wants one of its kinds.",
        "Write the specific entity, such as PLANE for ELEMENTARY_SURFACE.";
    PARAMETER_COUNT: Routine "parameter-count",
        "An instance has fewer or more parameters than its entity. Missing ones are unset, and extra ones ignored.",
        "Check that the other parameters are in their right places. Write $ for an unset one.";
    UNSET_VALUE: Routine "unset-value",
        "A name, a list, a tolerance or a switch that the standard requires is unset, and is read as empty or off.",
        "Write '' for an empty name and () for an empty list.";
    DEPTH_AS_LENGTH: Routine "depth-as-length",
        "A length stands where a feature's depth plane belongs, and is read as the depth.",
        "Check the depth, or write it as a PLANE below the feature's top.";
    DIRECTION_REPAIRED: Routine "direction-repaired",
        "A reference direction is parallel to its axis, and is read as X.",
        "Check that the feature is turned as you intend.";
    PLACEMENT_IGNORED: Routine "placement-ignored",
        "A profile lies off its feature's top plane. A copy of the feature's own placement is ignored, any other is projected.",
        "Place the profile relative to its feature, at Z0.";
    OUTLINE_CLOSED: Routine "outline-closed",
        "A closed outline does not end where it starts, and is closed with a line.",
        "Repeat the first point at the end.";
    BARE_SEGMENT: Routine "bare-segment",
        "A curve stands directly in a composite curve, and is read as a segment in its own direction.",
        "Wrap it in a COMPOSITE_CURVE_SEGMENT.";
    ANGLE_REPAIRED: Routine "angle-repaired",
        "An angle is read as radians, or as another measure of a drill's point.",
        "Check the angle. Write degrees; a 118 degree drill has a top angle of 31.";
    RATIO_AS_PERCENT: Routine "ratio-as-percent",
        "An overlap or a reduction above 1 is read as a percentage.",
        "Check the value. Up to 1 it is read as a fraction.";
    SPINDLE_SIGN: Routine "spindle-sign",
        "Every spindle speed is positive, which the standard makes counter-clockwise. The file is read as counting clockwise as positive.",
        "Check that the tools are right-handed. Write clockwise speeds as negative.";
    SPINDLE_DOUBTFUL: Warning "spindle-doubtful",
        "A tool marked left-hand is run clockwise, or one of no stated hand counter-clockwise, as the sign of its speed asks.",
        "Look at the real tool before you start. Then correct its hand, or the sign of the speed.";
    NOT_SET_UP: Warning "not-set-up",
        "No setup places a workpiece, so its own origin is the work zero.",
        "Set G54 at the workpiece's origin, or list the workpiece in a SETUP.";
    VALUE_IGNORED: Routine "value-ignored",
        "A value has no effect on the program.",
        "Check that the cut is right without it.";
    PATH_REPAIRED: Warning "path-repaired",
        "A speed profile does not span its toolpath, or a fix point is not over the bend of its approach or lift.",
        "Check the moves. Give the profile the path's parameter range, or move the fix point.";
    UNKNOWN_STRATEGY: Warning "unknown-strategy",
        "A strategy is not one of the standard's, and is read as contour parallel.",
        "Name a strategy of ISO 14649-11.";
}
