//! What verification can find.

crate::diagnostic::codes! {
    GOUGE: Error "gouge",
        "The tool removed material that no feature removes, or that belongs to the solid.",
        "Check the block's coordinates, and that the tool is the one that the step names.";
    MATERIAL_UNCUT: Error "material-uncut",
        "Material is left that a step should have removed, and that its tool can reach. Or it is left on a face of the solid.",
        "Check the step's dimensions, and that no pass or step is missing.";
    RAPID_IN_MATERIAL: Error "rapid-in-material",
        "A rapid move goes through material, in a straight line or as a dog-leg.",
        "Feed there with G01, or lift the tool first.";
    SPINDLE_STOPPED: Error "cut-with-spindle-stopped",
        "The tool meets material while the spindle stands still.",
        "Give S and M03 before the cut.";
    SPINDLE_BACKWARDS: Error "cut-with-spindle-reversed",
        "The tool meets material while it turns against its step's direction.",
        "Use M03 for a right-hand tool and M04 for a left-hand one.";
    DEEPER_THAN_FLUTES: Error "deeper-than-flutes",
        "Material meets the tool above its flutes.",
        "Cut in shallower layers, or use a tool with longer flutes.";
    DEEPER_THAN_ALLOWED: Error "deeper-than-allowed",
        "A cut is deeper than the operation's axial depth of cut or its peck.",
        "Cut in shallower layers, and check that no layer or earlier step is missing.";

    BELOW_THE_PART: Error "below-the-part",
        "The tool goes more than 5 mm below both the stock and the deepest planned cut.",
        "Check the block's Z. The fixture or the table may be there.";
    TOOL_MISUSED: Error "tool-misused",
        "A tool cuts in another tool's step, a drill or a reamer cuts sideways, a reamer, a tap or a thread mill goes into solid, or a tap bottoms.",
        "Check the T word, and that the hole is drilled first.";
    THREAD_SPOILED: Error "thread-spoiled",
        "A tap or a thread mill does not follow the thread's pitch and hand all the way in and out.",
        "Tap with G84 or G74 at the speed times the pitch, after M29 if there is no chuck. Mill on one helix.";
    STEP_MISSING: Error "step-missing",
        "The workplan has a step for which the plan has none, and which is not said to be left out.",
        "Report the workplan as a fault in stepmacro.";
    NOT_VERIFIABLE: Warning "not-verifiable",
        "A tool is too small or too slender to be simulated, so its program cannot be verified.",
        "Check the tool's dimensions, and that they are in millimetres.";
    NOT_SIMULATED: Error "not-simulated",
        "A back boring tool follows a toolpath, which the simulator cannot do, so the program cannot be passed.",
        "Prove that step on the machine, block by block. The other steps are judged as usual.";
    NOT_JUDGED: Error "not-judged",
        "A toolpath cuts a thread, so the program cannot be passed.", "Leave the thread to a cycle, or prove the step another way. Its rapids, speeds and depth of flute are judged as usual.";
    LENGTH_OFFSET: Error "length-offset",
        "The tool cuts, or moves in Z, without its own length offset, so on a machine it is at another height.",
        "Give G43 with the tool's number as H after each tool change.";
    OVERLOAD: Error "overload",
        "The speed, or the feed per turn, is more than twice what the workplan gives.",
        "Check S, F and the material code.";
    UNKNOWN_TOOL: Error "unknown-tool",
        "The program uses a tool whose shape is not known.",
        "Number the tools as `stepmacro plan` lists them, and load each with M06.";
    TOO_MANY_MOVES: Error "too-many-moves",
        "The program makes more moves than can be verified.",
        "Verify the job in parts.";
    TOO_DENSE: Error "too-dense",
        "So many passes overlap that verifying them would take very long.",
        "Check the stepover. To wait for the result, add --patient.";
    STOCK_MISSES_MODEL: Error "stock-misses-model",
        "The solid that a job is verified against does not lie inside the job's stock.",
        "The solid must have the workpiece's coordinates. In a part description, `placement` under [model] moves it.";
    LEFT_ON_MODEL: Warning "left-on-model",
        "Material stays on the solid in inside corners, on tabs, or on faces that the job says it does not make.",
        "Look at it on the model in the report, and accept it or finish it another way.";
    FASTER_THAN_PLANNED: Warning "faster-than-planned",
        "The speed, the feed or the feed per turn is more than a tenth above what the workplan gives.",
        "Check S, F and the material code.";
    NO_LENGTH_OFFSETS: Warning "no-length-offsets",
        "The program never uses G43, so its Z is taken as the tip of each tool.",
        "Add G43 after each tool change, unless the machine sets tool lengths in another way.";
    UNREACHABLE: Warning "unreachable",
        "A feature keeps material that the workplan's own tools and depths do not reach.",
        "Accept it, or add a step with a tool that fits.";
    CONCESSION: Warning "concession",
        "The program does less than the workplan asks, on purpose: a thread or a reamed wall ends short, or a floor keeps ridges.",
        "Accept it, or deepen the hole, or take a flatter cutter or a smaller stepover.";
    ALLOWANCE_LEFT: Warning "allowance-left",
        "A feature keeps the allowance of its last step.",
        "Accept it, or add a finishing step.";
    HOLDER_HIT: Error "holder-hit",
        "A tool's shank, its holder or the spindle meets the workpiece.",
        "Let the tool stick out further, and give that as its reach. The setup sheet has the least stick-out.";
    PROBE_HIT: Error "probe-hit", "The probe runs into the work in a move that no touch would stop.", "Move it by O0176, which is guarded, or keep it above the work.";
RADIUS_OFFSET: Error "radius-offset",
        "The tool cuts with the radius offset of another tool.",
        "Give the tool's own D.";
    WORK_OFFSET: Error "work-offset",
        "The moves for one workpiece run under more than one work offset.",
        "Give the same work offset in every step.";
    OFFSET_OVERWRITTEN: Error "offset-overwritten",
        "The program replaces the measured length of one of its tools, or its own work offset.",
        "Take out the G10 or the assignment, or save the value and put it back.";
    TOOL_DOWN: Error "tool-down",
        "The tool or the pallet is changed, or the part is set up anew, with the tool at the work.",
        "Stop the spindle and send Z home first, as by G91 G28 Z0.";
    WRONG_PALLET: Error "wrong-pallet",
        "M60 takes the workpiece away, and the program goes on cutting it.",
        "Take out the M60, or put it after the last step.";
    NOT_ROUGHED: Error "not-roughed",
        "A cutter or a boring bar meets the stock that an earlier step should have removed.",
        "Run the earlier step first, and in full.";
    OUT_OF_TOLERANCE: Error "out-of-tolerance",
        "The workplan's own tools and allowances leave a feature smaller than its tolerance allows.",
        "Add a finishing step, or take a tool of the feature's size.";
    WITHIN_TOLERANCE: Warning "within-tolerance",
        "A feature is cut to another size than its nominal one, but within its tolerance.",
        "Accept it, or give the nominal size.";
    NOT_WITHDRAWN: Warning "not-withdrawn",
        "The program ends with the tool down, changes a tool away from home, or stops for a new setup with the spindle on.",
        "Stop the spindle and send Z home first, as by G91 G28 Z0.";
    SPINDLE_NOT_RESTARTED: Warning "spindle-not-restarted",
        "The tool cuts after M00 or M01, at which most machines stop the spindle, with no new M03 or M04.",
        "Give S, M03 and the coolant again after the stop.";
    LEFT_CHANGED: Warning "left-changed",
        "The program leaves an offset changed, or a G52, G92 or G68 in force, for the next run.",
        "Put it back before the end.";
    MODE_NOT_SET: Warning "mode-not-set",
        "A move depends on a mode that the program has not set, and so on what the last program left.",
        "Start with G21 or G20, then G17 G90 G94 and the work offset.";
    UNKNOWN_M_CODE: Warning "unknown-m-code",
        "An M code is neither standard nor in the machine file, so its effect is not verified.",
        "Check it in the machine's manual. It may open a clamp or move an axis.";
    BLOCK_SKIP: Warning "block-skip",
        "With the block skip switch the other way, the program does harm.",
        "Take the slash off a retract, or put one on the moves that need it.";
    RAPID_SKIMS: Warning "rapid-skims",
        "A rapid move passes within 0.05 mm over material. Raw stock and tool lengths vary by more.",
        "Lift the tool first.";
    SOFT_JAW_CUT: Warning "soft-jaw-cut",
        "The tool cuts into a soft jaw.",
        "Accept it if the jaws are meant for this part.";
    DEEP_RUN_OUT: Warning "deep-run-out",
        "The tool goes more than 1 mm further under the part than the workplan asks.",
        "Check the block's Z, and the room under the part.";
    STEEP_ENTRY: Warning "steep-entry",
        "A cutter goes down into material much more steeply than its step is planned to.",
        "Ramp as planned, unless the cutter is made to plunge.";
    PECKS_MISSING: Warning "pecks-missing",
        "A drill goes further than its planned peck without backing off, or never leaves a deep hole to clear it.",
        "Peck as planned, as by G83.";
    PILOT_MISSING: Warning "pilot-missing",
        "A drill meets material that an earlier step should have removed.",
        "Run the spot drill or the pilot drill first.";
    CUT_DRY: Warning "cut-dry",
        "The tool cuts without coolant, and the workplan asks for it.",
        "Give M08 before the cut.";
    NOT_VERIFIED: Warning "not-verified",
        "A program is written without being verified, since it is too long or too dense, or a tool too small.",
        "Run `stepmacro verify --patient`, or prove it another way.";
}
