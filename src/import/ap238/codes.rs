//! What only the reading of AP238 can find.

crate::diagnostic::codes! {
    TOOL_UNDESCRIBED: Error "tool-undescribed",
        "A tool of an AP238 file has no kind or no diameter, and the shop's tools have none of its name or number.",
        "List the tool under that name or number in the file that you give to --machine or --tools.";
    TOOL_MATCHED: Warning "tool-matched",
        "A tool of an AP238 file has no kind or no diameter, and is taken to be the shop's tool of its name or number.",
        "Check that the toolpaths were made for that tool.";
    NO_CURVE: Error "no-curve",
        "A toolpath of an AP238 file has no basic curve, so its moves are unknown.",
        "Have the post write each path as a polyline, an arc or a composite curve.";
    FEED_MISLABELLED: Warning "feed-mislabelled",
        "A feed is so slow that its unit is probably wrong. It is used as it is written.",
        "Correct the unit, or convert with --feeds table.";
    UNIT_ASSUMED: Routine "unit-assumed",
        "Coordinates stand in a context without units, and are read in the one unit that the file's other contexts have.",
        "Give the representation a context with a unit of length.";
    AXIS_REVERSED: Warning "axis-reversed",
        "A feature's axis is that of its depth path and points down, while its depth plane lies the other way. It is read as pointing up.",
        "Check the side from which the feature is cut, or give it an axis of its own that points out of the material.";
    RADIUS_ASSUMED: Routine "radius-assumed",
        "A pocket has a 'fillet radius', which AP238 defines for its rim and uses for its floor in its own example. It is read as the floor's.",
        "Give the floor's radius as the 'radius' of the pocket's bottom.";
    STOCK_DOUBTFUL: Warning "stock-doubtful",
        "The stock of an AP238 file is no block or cylinder and is read as the box around it, or it is damaged or stands clear of the features, and is ignored.",
        "Check the stock's place and size against the part.";
    OFFSET_RENUMBERED: Warning "offset-renumbered",
        "An AP238 file names a work offset or a length offset of its own, and the program uses another.",
        "Set the offsets that the head of the program lists.";
}
