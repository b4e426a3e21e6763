//! Writes an ISO 14649 workplan again as AP238, by the mapping tables of ISO 10303-238, clause 5.1.

use std::collections::HashMap;

use super::aim::{self, Aim};
use crate::diagnostic::{Findings, Source};
use crate::exchange::{self, Instance, Kind, Value};

/// An entity, or none for any, its attribute, and that one's name in AP238 where it is another.
const NAMES: &str = "\
    |allow_multiple_passes|multiple passes; ap_retract_angle|angle|travel angle; angle_taper|angle|taper angle;
    plunge_strategy|angle|plunge angle; plunge_helix|radius|plunge radius; plunge_zigzag|width|plunge width;
    ap_retract_tangent|radius|travel radius; |angle_increment|angular spacing; |angle_to_plane|offset angle;
    |angular_offset|offset; |base_feature_diameter|diameter; |benddist|bend distance;
    |corner_radius1|first radius; |corner_radius2|second radius; |depth_of_testcut|testcut depth;
    |up_dir|up direction; |down_dir|down direction; |feed_on_retract|feedrate on retract;
    chamfer|first_offset_amount|offset amount; |first_offset_amount|first offset;
    |second_offset_amount|second offset; |fix_point_dir|fix point direction; circular_offset|index|offset index;
    circular_omit|index|omit index; rectangular_pattern|its_direction|column layout direction;
    |its_secplane|security plane; |its_text|message text; |its_type|trajectory type;
    |inner_or_outer_thread|thread side; |number_of_feature|number of features; |overlap|overlap ratio;
    |orthogonal_radius|orthogonal fillet radius; rectangular_closed_profile|profile_length|length;
    |profile_width|width; |reduced_feed_at_end|reduced feedrate at end;
    |reduced_feed_at_start|reduced feedrate at start; |spacing|column spacing; |thread_hand|hand;
    |spindle_stop_at_bottom|spindle stop; |start_point|cut start point; |basiccurve|basic curve;
    |its_toolaxis|tool axis; |its_speed|speed profile; |placement|orientation; |feature_placement|orientation;
    machining_feature|depth|maximum feature limit; |planar_radius|fillet radius;
    radiused_pocket_bottom_condition|floor_radius|pocket bottom radius; |floor_radius|radius;
    |floor_radius_center|pocket bottom radius location; |replicate_locations|base feature placement";

/// An attribute, and its words for true and for false.
const TRUTHS: &str = "\
    its_direction|beginning to end|end to beginning; coolant|coolant on|coolant off; mist|mist on|mist off;
    compensation_chuck|compensation chuck used|compensation chuck not used; its_priority|required|suggested;
    helical_movement_on_forward|helical movement on forward|no helical movement on forward;
    inner_or_outer_thread|internal|external; spindle_stop_at_bottom|spindle stop at bottom|spindle nonstop;
    allow_multiple_passes|multiple passes allowed|multiple passes not allowed;
    through_spindle_coolant|through spindle coolant on|through spindle coolant off";

/// An entity of ISO 14649, and that of AP238 with its description. The first that it is a kind of counts.
const ENTITIES: &str = "\
    plane_rough_milling|PLANE_MILLING_OPERATION|roughing; plane_milling|PLANE_MILLING_OPERATION|finishing;
    side_rough_milling|SIDE_MILLING_OPERATION|roughing; side_milling|SIDE_MILLING_OPERATION|finishing;
    bottom_and_side_rough_milling|BOTTOM_AND_SIDE_MILLING_OPERATION|roughing;
    bottom_and_side_milling|BOTTOM_AND_SIDE_MILLING_OPERATION|finishing; drilling_operation|DRILLING_OPERATION|*;
    boring_operation|BORING_OPERATION|*; back_boring|BACK_BORING_OPERATION|; tapping|TAPPING_OPERATION|*;
    thread_drilling|TAPPING_OPERATION|*; freeform_operation|FREEFORM_MILLING_OPERATION|;
    drilling_type_strategy|DRILLING_TYPE_STRATEGY|; two5d_milling_strategy|MILLING_TYPE_STRATEGY|*;
    ap_retract_angle|MACHINING_APPROACH_RETRACT_STRATEGY|approach retract angle;
    ap_retract_tangent|MACHINING_APPROACH_RETRACT_STRATEGY|approach retract tangent;
    approach_retract_strategy|MACHINING_APPROACH_RETRACT_STRATEGY|*; technology|MACHINING_TECHNOLOGY|milling;
    machine_functions|MACHINING_FUNCTIONS|milling; connect_secplane|MACHINING_TOOLPATH|connect security plane;
    ap_lift_path_angle|MACHINING_TOOLPATH|approach lift path angle;
    ap_lift_path_tangent|MACHINING_TOOLPATH|approach lift path tangent; toolpath|MACHINING_TOOLPATH|*;
    workplan|MACHINING_WORKPLAN|; non_sequential|MACHINING_PROCESS_EXECUTABLE|non-sequential;
    program_structure|MACHINING_PROCESS_EXECUTABLE|*; nc_function|MACHINING_NC_FUNCTION|*;
    return_home|MACHINING_RAPID_MOVEMENT|*; rapid_movement|MACHINING_RAPID_MOVEMENT|; planar_face|FLAT_FACE|;
    pocket|POCKET|; profile_feature|OUTSIDE_PROFILE|; thread|THREAD|thread; counterbore_hole|COMPOSITE_HOLE|counterbore;
    countersunk_hole|COMPOSITE_HOLE|countersunk; general_pattern|FEATURE_PATTERN|; toolpath_feature||toolpath;
    general_closed_profile|CLOSED_PATH_PROFILE|; general_profile|OPEN_PATH_PROFILE|; ngon_profile|NGON_CLOSED_PROFILE|;
    general_path|PATH_FEATURE_COMPONENT|complex; travel_path|PATH_FEATURE_COMPONENT|*path;
    through_bottom_condition|HOLE_BOTTOM|through; hole_bottom_condition|HOLE_BOTTOM|*hole bottom;
    pocket_bottom_condition|POCKET_BOTTOM|*pocket bottom condition; slot_end_type|SLOT_END|*slot end type;
    angle_taper|TAPER|*; diameter_taper|TAPER|*; partial_area_definition|APPLIED_AREA|;
    through_profile_floor|PROFILE_FLOOR|through; profile_floor|PROFILE_FLOOR|*profile floor;
    circular_offset|SHAPE_ASPECT|; circular_omit|SHAPE_ASPECT|; rectangular_offset|SHAPE_ASPECT|;
    rectangular_omit|SHAPE_ASPECT|; ball_endmill||ballnose endmill; bullnose_endmill||bullnose endmill;
    endmill||endmill; center_drill||spot drill; drill||drill; tap||tapping tool; t_slot_mill||tee slot mill;
    woodruff_keyseat_mill||side mill; reamer||reamer; tool_body||*";

fn rows(table: &'static str) -> impl Iterator<Item = Vec<&'static str>> {
    table.split(';').map(|it| it.trim().split('|').collect())
}

fn entity_of(instance: Instance) -> (String, String) {
    let own = instance.entity().replace('_', " ");
    match rows(ENTITIES).find(|it| instance.is_a(it[0])) {
        Some(row) => match row[2].strip_prefix('*') {
            Some(ending) => (row[1].into(), own.strip_suffix(ending).unwrap().trim().into()),
            None => (row[1].into(), row[2].into()),
        },
        None => (instance.entity().to_uppercase(), String::new()),
    }
}

fn name_of(instance: Instance, attribute: &str) -> String {
    let is_it =
        |row: &Vec<&str>| row[1] == attribute && (row[0].is_empty() || instance.is_a(row[0]));
    match rows(NAMES).find(is_it) {
        Some(row) => row[2].into(),
        None if attribute == "diameter" && instance.is_a("ngon_profile") => {
            let is_round = text(instance, "circumscribed_or_across_flats") == "t";
            if is_round { "circumscribed diameter" } else { "diameter across flats" }.into()
        }
        None => attribute.trim_start_matches("its_").replace('_', " "),
    }
}

fn text(instance: Instance, attribute: &str) -> String {
    match instance.get(attribute).value() {
        Value::Text(it) | Value::Enumeration(it) => it.replace('\'', "''"),
        _ => String::new(),
    }
}

fn number(instance: Instance, attribute: &str) -> Option<f64> {
    if let Value::Number(it) = instance.get(attribute).value() { Some(it) } else { None }
}

fn child<'t>(instance: Instance<'t>, attribute: &str) -> Option<Instance<'t>> {
    instance.get(attribute).instances().pop()
}

#[derive(Default)]
struct Twin<'t> {
    aim: Aim,
    inch: String,
    made: HashMap<usize, String>,
    /// The `PRODUCT_DEFINITION_SHAPE` of each workpiece and feature.
    shapes: HashMap<usize, String>,
    tools: Vec<(Instance<'t>, Vec<String>)>,
}

/// Its sizes are in inches, and its coordinates in mm.
pub fn twin(workplan: &str) -> String {
    let source = Source::new("", workplan);
    let table = exchange::read(&source, &mut Findings::default()).unwrap();
    let mut twin = Twin::default();
    let factor = twin.aim.add("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#1)");
    twin.inch =
        twin.aim.add(format!("(CONVERSION_BASED_UNIT('inch',{factor})LENGTH_UNIT()NAMED_UNIT(*))"));
    let project = table.instances().find(|it| it.entity() == "project").unwrap();
    let main = twin.action(child(project, "main_workplan").unwrap());
    std::mem::take(&mut twin.tools).into_iter().for_each(|it| twin.tool(it.0, &it.1));
    twin.aim.finish(&main, None)
}

impl<'t> Twin<'t> {
    fn length(&mut self, name: &str, millimetres: f64) -> String {
        self.aim.measure(name, millimetres / 25.4, &self.inch)
    }

    /// Geometry is the same in both standards.
    fn geometry(&mut self, instance: Instance<'t>, name: &str) -> String {
        fn spelled<'t>(twin: &mut Twin<'t>, value: Value<'t>) -> String {
            match value {
                Value::Number(it) => format!("{it:?}").replace('e', "E"),
                Value::Text(_) => "''".into(),
                Value::Enumeration(it) => format!(".{}.", it.to_uppercase()),
                Value::Instance(it) => twin.geometry(it, ""),
                Value::List(list) => format!(
                    "({})",
                    Vec::from_iter(list.iter().map(|it| spelled(twin, it.value()))).join(",")
                ),
                _ => "$".into(),
            }
        }
        let mut values = Vec::from_iter(instance.parameters().map(|it| spelled(self, it.value())));
        if instance.is_a("representation_item") {
            values[0] = format!("'{name}'");
        }
        self.aim.add(format!("{}({})", instance.entity().to_uppercase(), values.join(",")))
    }

    /// The item for an attribute that holds a plain value.
    fn item(
        &mut self,
        owner: Instance<'t>,
        attribute: &exchange::Attribute,
        name: &str,
    ) -> Option<String> {
        Some(match (owner.get(attribute.name).value(), attribute.domain) {
            (Value::Number(it), "plane_angle_measure") => self.aim.measure(name, it, aim::DEGREE),
            (Value::Number(it), "time_measure") => self.aim.measure(name, it, aim::SECOND),
            (Value::Number(it), domain)
                if domain.ends_with("length_measure") || domain == "numeric_parameter" =>
            {
                self.length(name, it)
            }
            (Value::Number(it), _) => self.aim.measure(name, it, aim::RATIO),
            (Value::Text(_), "text") => self.aim.word(name, &text(owner, attribute.name)),
            (Value::Enumeration(it), domain) if exchange::kind(domain) == Kind::Boolean => {
                let row = rows(TRUTHS).find(|row| row[0] == attribute.name)?;
                self.aim.word(name, row[if it == "t" { 1 } else { 2 }])
            }
            (Value::Enumeration(it), _) => {
                let word = match &*it {
                    "cw" => "clockwise",
                    "ccw" => "counterclockwise",
                    "tcp" => "tool center point",
                    "ccp" => "cutter contact point",
                    "non_contact" => "non-contact",
                    other => other,
                };
                self.aim.word(name, &word.replace('_', " "))
            }
            (Value::Instance(it), _) if it.is_a("toleranced_length_measure") => {
                let limits = ["upper", "lower"].into_iter().filter_map(|side| {
                    let limit =
                        number(child(it, "implicit_tolerance")?, &format!("{side}_limit"))? / 25.4;
                    Some(
                        self.aim
                            .add(format!("STANDARD_UNCERTAINTY('{side} limit','',{limit:.15})")),
                    )
                });
                let (limits, size) =
                    (Vec::from_iter(limits).join(","), number(it, "theoretical_size")? / 25.4);
                self.aim.add(format!(
                    "(LENGTH_MEASURE_WITH_UNIT()MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT(LENGTH_MEASURE({size:?}),{})\
                     QUALIFIED_REPRESENTATION_ITEM(({limits}))REPRESENTATION_ITEM('{name}'))",
                    self.inch
                ))
            }
            (Value::Instance(it), _) if it.is_a("numeric_parameter") => {
                let (value, unit) =
                    (number(it, "its_parameter_value")?, text(it, "its_parameter_unit"));
                if unit.contains("in") || unit == "tpi" {
                    self.aim.measure(name, value, aim::RATIO)
                } else {
                    self.length(name, value)
                }
            }
            (Value::Instance(it), _) if it.is_a("descriptive_parameter") => {
                self.aim.word(name, &text(it, "descriptive_string"))
            }
            (Value::Instance(it), _) if it.is_a("toolpath_speed") => {
                self.geometry(child(it, "speed")?, name)
            }
            (Value::Instance(it), _) if it.is_a("representation_item") => self.geometry(it, name),
            _ => return None,
        })
    }

    fn action(&mut self, instance: Instance<'t>) -> String {
        if let Some(known) = self.made.get(&instance.index()) {
            return known.clone();
        }
        let ((entity, kind), name) = (entity_of(instance), text(instance, "its_id"));
        let own = match child(instance, "its_operation") {
            Some(operation) => {
                let feature = child(instance, "its_feature").unwrap();
                let frame = child(feature, "feature_placement")
                    .filter(|_| child(operation, "its_toolpath").is_some());
                let (operation, feature) = (self.action(operation), self.shape(feature));
                let step = self.aim.step(&name, &operation, Some(&feature));
                if let Some(frame) = frame.map(|it| self.geometry(it, "")) {
                    self.aim.set(&step, "toolpath orientation", &frame);
                }
                step
            }
            None => self.aim.add(format!("{entity}('{name}','{kind}','','')")),
        };
        self.made.insert(instance.index(), own.clone());
        for attribute in exchange::attributes(instance.entity()) {
            let others = instance.get(attribute.name).instances();
            let mut relate = |kind, name| {
                others.iter().for_each(|&it| {
                    let other = self.action(it);
                    self.aim.relate(kind, name, &own, &other);
                })
            };
            match (attribute.name, number(instance, attribute.name)) {
                ("its_technology", _) => relate("TECHNOLOGY", ""),
                ("its_machine_functions", _) => relate("FUNCTIONS", ""),
                ("its_machining_strategy", _) => relate("STRATEGY", "machining"),
                (name @ ("approach" | "retract"), _) => relate("STRATEGY", name),
                ("its_elements", _) if !instance.is_a("workplan") => relate("PROCESS_BODY", ""),
                ("its_elements", _) => {
                    let elements = Vec::from_iter(others.iter().map(|&it| self.action(it)));
                    self.aim.list("PROCESS", &own, &elements);
                }
                ("its_toolpath", _) => {
                    let paths = Vec::from_iter(
                        others
                            .iter()
                            .flat_map(|it| it.get("its_list").instances())
                            .map(|it| self.action(it)),
                    );
                    self.aim.list("TOOLPATH", &own, &paths);
                }
                ("its_tool", _) => {
                    for tool in others {
                        match self.tools.iter_mut().find(|it| it.0.index() == tool.index()) {
                            Some(known) => known.1.push(own.clone()),
                            None => self.tools.push((tool, vec![own.clone()])),
                        }
                    }
                }
                ("its_setup", _) => {
                    for setup in others {
                        let setup = self.setup(setup);
                        self.aim.tie("setup", &own, &setup);
                    }
                }
                ("feedrate" | "cutspeed" | "spindle" | "feedrate_per_tooth", Some(value)) => {
                    let (name, kind, value, unit) = match attribute.name {
                        "feedrate" => {
                            ("feedrate", "feed speed", value * 60_000.0, aim::MM_PER_MINUTE)
                        }
                        "cutspeed" => {
                            ("spindle", "cutting speed", value * 60_000.0, aim::MM_PER_MINUTE)
                        }
                        "spindle" => ("spindle", "spindle speed", value * 60.0, aim::RPM),
                        _ => ("feedrate", "feed per tooth", value, aim::MM),
                    };
                    let item = self.aim.measure("", value, unit);
                    self.aim.set_as(&own, name, kind, &item);
                }
                _ => {
                    if let Some(item) = self.item(instance, attribute, "") {
                        self.aim.set(&own, &name_of(instance, attribute.name), &item);
                    }
                }
            }
        }
        own
    }

    fn tool(&mut self, tool: Instance<'t>, users: &[String]) {
        let body = child(tool, "its_tool_body").unwrap();
        let size = child(body, "dimension").unwrap();
        let lengths = [
            ("effective cutting diameter", number(size, "diameter")),
            ("maximum depth of cut", number(size, "cutting_edge_length")),
            ("edge radius", number(size, "edge_radius")),
            ("overall assembly length", number(tool, "overall_assembly_length")),
            ("thread pitch", number(body, "thread_pitch")),
            ("cutting width", number(body, "cutting_thickness")),
            ("cutter width", number(body, "cutter_width")),
            ("minimum cutting diameter", number(body, "countersink_radius").map(|it| 2.0 * it)),
        ];
        let mut items =
            Vec::from_iter(lengths.into_iter().filter_map(|it| Some(self.length(it.0, it.1?))));
        let point = number(size, "tool_top_angle").map(|it| {
            if it <= 45.0 {
                180.0 - 2.0 * it
            } else if it < 90.0 {
                2.0 * it
            } else {
                it
            }
        });
        items.extend(point.map(|it| self.aim.measure("point angle", it, aim::DEGREE)));
        items.extend(
            number(body, "number_of_teeth")
                .map(|it| self.aim.measure("number of effective teeth", it, aim::RATIO)),
        );
        let hand = Some(text(body, "hand_of_cut")).filter(|it| !it.is_empty());
        items.extend(hand.map(|it| self.aim.word("hand of cut", &it)));
        self.aim.tool(&text(tool, "its_id"), &entity_of(body).1, users, &items);
    }

    fn block(&mut self, owner: &str, block: Instance<'t>) {
        let mut items = vec![self.geometry(child(block, "position").unwrap(), "orientation")];
        let (entity, sizes) = match block.is_a("block") {
            true => {
                ("BLOCK", &[("length", "x", 1.0), ("width", "y", 1.0), ("height", "z", 1.0)][..])
            }
            false => ("CYLINDRICAL", &[("length", "height", 1.0), ("diameter", "radius", 2.0)][..]),
        };
        items.extend(sizes.iter().map(|it| self.length(it.0, it.2 * number(block, it.1).unwrap())));
        self.aim.describe(owner, &format!("{entity}_SHAPE_REPRESENTATION"), "", &items);
    }

    fn workpiece(&mut self, instance: Instance<'t>) -> String {
        if let Some(known) = self.made.get(&instance.index()) {
            return known.clone();
        }
        let own = self.aim.product("PRODUCT", &text(instance, "its_id"));
        self.made.insert(instance.index(), own.clone());
        self.shapes.insert(
            instance.index(),
            self.aim.add(format!("PRODUCT_DEFINITION_SHAPE('','',{own})")),
        );
        let mut sources =
            Vec::from_iter(child(instance, "its_rawpiece").map(|it| self.workpiece(it)));
        if let Some(block) = child(instance, "its_bounding_geometry") {
            sources.push(self.aim.add("PRODUCT_DEFINITION('','',$,#18)"));
            self.block(sources.last().unwrap(), block);
        }
        if let Some(material) = child(instance, "its_material") {
            let holder = self.aim.add("PRODUCT_DEFINITION('','',$,#18)");
            let name = self.aim.add(format!(
                "MATERIAL_DESIGNATION('{}',({holder}))",
                text(material, "material_identifier")
            ));
            let standard = self
                .aim
                .add(format!("DOCUMENT('{}','','',$)", text(material, "standard_identifier")));
            self.aim.add(format!("APPLIED_DOCUMENT_REFERENCE({standard},'',({name}))"));
            sources.push(holder);
        }
        for source in sources {
            self.aim.add(format!("MAKE_FROM_USAGE_OPTION('','','',{own},{source},1,'',$)"));
        }
        if let Some(tolerance) = number(instance, "global_tolerance") {
            let item = self.length("", tolerance);
            self.aim.describe(&own, "SHAPE_REPRESENTATION", "global tolerance", &[item]);
        }
        for point in instance.get("clamping_positions").instances() {
            let item = self.geometry(point, "");
            self.aim.describe(&own, "SHAPE_REPRESENTATION", "clamping position", &[item]);
        }
        own
    }

    fn setup(&mut self, instance: Instance<'t>) -> String {
        if let Some(known) = self.made.get(&instance.index()) {
            return known.clone();
        }
        let own = self.aim.product("MACHINING_SETUP", &text(instance, "its_id"));
        self.made.insert(instance.index(), own.clone());
        if let Some(plane) = child(instance, "its_secplane") {
            let plane = self.geometry(plane, "");
            self.aim.describe(&own, "REPRESENTATION", "security plane", &[plane]);
        }
        for entry in instance.get("its_workpiece_setup").instances() {
            let workpiece = self.workpiece(child(entry, "its_workpiece").unwrap());
            let tie = self
                .aim
                .add(format!("MACHINING_SETUP_WORKPIECE_RELATIONSHIP('','','',{own},{workpiece})"));
            let origin = self.geometry(child(entry, "its_origin").unwrap(), "");
            let change = self.aim.add(format!("ITEM_DEFINED_TRANSFORMATION('','',$,{origin})"));
            let relation = self.aim.add(format!(
                "(REPRESENTATION_RELATIONSHIP('','',$,$)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({change})SHAPE_REPRESENTATION_RELATIONSHIP())"
            ));
            let shape = self.aim.add(format!("PRODUCT_DEFINITION_SHAPE('','',{tie})"));
            self.aim.add(format!("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})"));
            child(entry, "its_restricted_area").into_iter().for_each(|it| self.block(&tie, it));
            let all = self.aim.add("ACTION_METHOD('','setup instructions','','')");
            self.aim.tie("setup instructions", &all, &tie);
            for (place, step) in entry.get("its_instructions").instances().into_iter().enumerate() {
                let document = text(step, "external_document");
                let step = self.aim.add(format!(
                    "MACHINING_OPERATOR_INSTRUCTION('','{}','','')",
                    text(step, "description")
                ));
                if !document.is_empty() {
                    let document = self.aim.add(format!("DOCUMENT('{document}','','',$)"));
                    self.aim.add(format!("APPLIED_DOCUMENT_REFERENCE({document},'',({step}))"));
                }
                self.aim.add(format!(
                    "MACHINING_OPERATOR_INSTRUCTION_RELATIONSHIP('','',{all},{step},{place}.)"
                ));
            }
        }
        own
    }

    /// A feature or a component.
    fn shape(&mut self, instance: Instance<'t>) -> String {
        if let Some(known) = self.made.get(&instance.index()) {
            return known.clone();
        }
        let (entity, kind) = entity_of(instance);
        let own = match child(instance, "its_workpiece") {
            None => self.aim.add(format!("{entity}('','{kind}',#21,.F.)")),
            Some(workpiece) => {
                self.workpiece(workpiece);
                let (name, whole) = (text(instance, "its_id"), &self.shapes[&workpiece.index()]);
                let own = if entity.is_empty() { entity } else { entity + "()" };
                self.aim.add(format!("(CHARACTERIZED_OBJECT('','{kind}')FEATURE_DEFINITION()INSTANCED_FEATURE(){own}SHAPE_ASPECT('{name}','',{whole},.T.))"))
            }
        };
        self.made.insert(instance.index(), own.clone());
        let shape = self.aim.add(format!("PRODUCT_DEFINITION_SHAPE('','',{own})"));
        let mut items = Vec::new();
        for attribute in exchange::attributes(instance.entity()) {
            let (name, others) =
                (name_of(instance, attribute.name), instance.get(attribute.name).instances());
            let component = |twin: &mut Self, other: String, role: &str| {
                let aspect =
                    twin.aim.add(format!("SHAPE_ASPECT('','{name} occurrence',{shape},.F.)"));
                twin.aim.add(format!("SHAPE_DEFINING_RELATIONSHIP('{role}','',{other},{aspect})"));
            };
            match attribute.name {
                "its_workpiece" | "documentation" => {}
                "its_operations" => {
                    for operation in others {
                        let operation = self.action(operation);
                        self.aim.step("", &operation, Some(&own));
                    }
                }
                "replicate_locations" => {
                    items.extend(others.into_iter().map(|it| self.geometry(it, &name)))
                }
                "diameter" | "slope" if instance.is_a("machining_feature") => {
                    let (entity, name) = if name == "slope" {
                        ("TAPER('','angle taper'", "taper angle")
                    } else {
                        ("CIRCULAR_CLOSED_PROFILE('',''", "diameter")
                    };
                    if let Some(item) = self.item(instance, attribute, name) {
                        let other = self.aim.add(format!("{entity},#21,.F.)"));
                        self.aim.describe(
                            &other,
                            "SHAPE_REPRESENTATION_WITH_PARAMETERS",
                            "",
                            &[item],
                        );
                        component(self, other, "");
                    }
                }
                "its_boss"
                | "elements"
                | "replicate_base_feature"
                | "first_feature"
                | "second_feature"
                | "relocated_base_feature"
                | "missing_base_feature" => {
                    for other in others {
                        let (entity, words) = match attribute.name {
                            "its_boss" => {
                                ("FEATURE_COMPONENT_RELATIONSHIP", "'','uncut volume'".into())
                            }
                            "replicate_base_feature" => {
                                ("FEATURE_COMPONENT_RELATIONSHIP", "'pattern basis',''".into())
                            }
                            "relocated_base_feature" => {
                                ("PATTERN_OFFSET_MEMBERSHIP", "'',''".into())
                            }
                            "missing_base_feature" => ("PATTERN_OMIT_MEMBERSHIP", "'',''".into()),
                            _ => ("FEATURE_COMPONENT_RELATIONSHIP", format!("'{name}',''")),
                        };
                        let (other, aspect) = (
                            self.shape(other),
                            self.aim.add(format!("COMPOSITE_SHAPE_ASPECT('','',{shape},.F.)")),
                        );
                        self.aim.add(format!("{entity}({words},{aspect},{other})"));
                    }
                }
                _ => match self.item(instance, attribute, &name) {
                    Some(item) => match (attribute.domain, &*name) {
                        ("bounded_curve", _) => {
                            self.aim.describe(&own, "PATH_SHAPE_REPRESENTATION", "", &[item])
                        }
                        ("direction", _) => self.aim.describe(
                            &own,
                            "DIRECTION_SHAPE_REPRESENTATION",
                            &name,
                            &[item],
                        ),
                        ("cartesian_point", _) => {
                            self.aim.describe(&own, "LOCATION_SHAPE_REPRESENTATION", &name, &[item])
                        }
                        (_, "maximum feature limit" | "floor") => {
                            self.aim.describe(&own, "SHAPE_REPRESENTATION", &name, &[item])
                        }
                        _ => items.push(item),
                    },
                    // Last first, since only their names count.
                    None => {
                        for (place, other) in others.into_iter().enumerate().rev() {
                            let other = self.shape(other);
                            let ends = ["course of travel start", "course of travel end"];
                            component(
                                self,
                                other,
                                if name == "end conditions" { ends[place] } else { "" },
                            );
                        }
                    }
                },
            }
        }
        if !items.is_empty() {
            self.aim.describe(&own, "SHAPE_REPRESENTATION_WITH_PARAMETERS", "", &items);
        }
        own
    }
}
