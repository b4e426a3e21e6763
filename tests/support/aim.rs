//! Writes AP238 files, instance by instance. Each method gives the label of what it has added.

/// The units and the contexts of every file.
const PREAMBLE: &str = "\
#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#2=(NAMED_UNIT(*)SI_UNIT($,.SECOND.)TIME_UNIT());
#3=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
#4=DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.);
#5=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.0174532925199433),#3);
#6=(CONVERSION_BASED_UNIT('degree',#5)NAMED_UNIT(#4)PLANE_ANGLE_UNIT());
#7=TIME_MEASURE_WITH_UNIT(TIME_MEASURE(60.),#2);
#8=DIMENSIONAL_EXPONENTS(0.,0.,1.,0.,0.,0.,0.);
#9=(CONVERSION_BASED_UNIT('minute',#7)NAMED_UNIT(#8)TIME_UNIT());
#10=DERIVED_UNIT_ELEMENT(#1,1.);
#11=DERIVED_UNIT_ELEMENT(#9,-1.);
#12=DERIVED_UNIT((#10,#11));
#13=DERIVED_UNIT((#11));
#14=RATIO_UNIT(#4);
#15=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#1,#6))REPRESENTATION_CONTEXT('',''));
#16=APPLICATION_CONTEXT('manufacturing');
#17=PRODUCT_CONTEXT('',#16,'manufacturing');
#18=PRODUCT_DEFINITION_CONTEXT('',#16,'manufacturing');
#19=ACTION_RESOURCE_TYPE('milling cutting tool');
#20=FEATURE_COMPONENT_DEFINITION('','');
#21=PRODUCT_DEFINITION_SHAPE('','',#20);
";
pub const MM: &str = "#1";
pub const SECOND: &str = "#2";
pub const DEGREE: &str = "#6";
pub const MM_PER_MINUTE: &str = "#12";
pub const RPM: &str = "#13";
pub const RATIO: &str = "#14";

pub struct Aim {
    text: String,
    count: usize,
}

impl Default for Aim {
    fn default() -> Self {
        Aim { text: PREAMBLE.into(), count: 21 }
    }
}

impl Aim {
    pub fn add(&mut self, instance: impl AsRef<str>) -> String {
        self.count += 1;
        self.text += &format!("#{}={};\n", self.count, instance.as_ref());
        format!("#{}", self.count)
    }

    pub fn triple(&mut self, entity: &str, [x, y, z]: [f64; 3]) -> String {
        self.add(format!("{entity}('',({x:?},{y:?},{z:?}))"))
    }

    pub fn polyline(&mut self, points: impl IntoIterator<Item = [f64; 3]>) -> String {
        let points =
            Vec::from_iter(points.into_iter().map(|it| self.triple("CARTESIAN_POINT", it)));
        self.add(format!("POLYLINE('',({}))", points.join(",")))
    }

    pub fn placement(&mut self, name: &str, [origin, z, x]: [[f64; 3]; 3]) -> String {
        let origin = self.triple("CARTESIAN_POINT", origin);
        let [z, x] = [z, x].map(|it| self.triple("DIRECTION", it));
        self.add(format!("AXIS2_PLACEMENT_3D('{name}',{origin},{z},{x})"))
    }

    pub fn measure(&mut self, name: &str, value: f64, unit: &str) -> String {
        self.add(format!("MEASURE_REPRESENTATION_ITEM('{name}',NUMERIC_MEASURE({value:?}),{unit})"))
    }

    pub fn word(&mut self, name: &str, word: &str) -> String {
        self.add(format!("DESCRIPTIVE_REPRESENTATION_ITEM('{name}','{word}')"))
    }

    /// Gives an action a property, in a representation of this `kind`.
    pub fn set_as(&mut self, owner: &str, name: &str, kind: &str, item: &str) {
        let property = self.add(format!("ACTION_PROPERTY('{name}','',{owner})"));
        let list = self.add(format!("REPRESENTATION('{kind}',({item}),#15)"));
        self.add(format!("ACTION_PROPERTY_REPRESENTATION('','',{property},{list})"));
    }

    pub fn set(&mut self, owner: &str, name: &str, item: &str) {
        self.set_as(owner, name, "", item);
    }

    pub fn say(&mut self, owner: &str, name: &str, word: &str) {
        let item = self.word("", word);
        self.set(owner, name, &item);
    }

    /// Gives a shape a `representation` of this `name`.
    pub fn describe(&mut self, owner: &str, representation: &str, name: &str, items: &[String]) {
        let property = self.add(format!("PROPERTY_DEFINITION('{name}','',{owner})"));
        let list = self.add(format!("{representation}('{name}',({}),#15)", items.join(",")));
        self.add(format!("PROPERTY_DEFINITION_REPRESENTATION({property},{list})"));
    }

    pub fn relate(&mut self, kind: &str, name: &str, parent: &str, child: &str) {
        self.add(format!("MACHINING_{kind}_RELATIONSHIP('{name}','',{parent},{child})"));
    }

    /// Last first, since only their numbers count.
    pub fn list(&mut self, kind: &str, parent: &str, children: &[String]) {
        for (place, child) in children.iter().enumerate().rev() {
            self.add(format!(
                "MACHINING_{kind}_SEQUENCE_RELATIONSHIP('','',{parent},{child},{place}.)"
            ));
        }
    }

    /// Its definition.
    pub fn product(&mut self, entity: &str, name: &str) -> String {
        let product = self.add(format!("{entity}('{name}','','',(#17))"));
        let version = self.add(format!("PRODUCT_DEFINITION_FORMATION('','',{product})"));
        self.add(format!("PRODUCT_DEFINITION('','',{version},#18)"))
    }

    pub fn tie(&mut self, name: &str, method: &str, product: &str) {
        let process = self.add(format!("PRODUCT_DEFINITION_PROCESS('{name}','',{method},'')"));
        self.add(format!("PROCESS_PRODUCT_ASSOCIATION('','',{product},{process})"));
    }

    pub fn technology(&mut self, owner: &str, rpm: f64, feed: f64) {
        let own = self.add("MACHINING_TECHNOLOGY('','milling','','')");
        let (rpm, feed) = (
            self.measure("rotational speed", rpm, RPM),
            self.measure("feed speed", feed, MM_PER_MINUTE),
        );
        self.set_as(&own, "spindle", "spindle speed", &rpm);
        self.set_as(&own, "feedrate", "feed speed", &feed);
        self.relate("TECHNOLOGY", "", owner, &own);
    }

    pub fn tool(&mut self, name: &str, kind: &str, users: &[String], body: &[String]) -> String {
        let tool = self.add(format!("MACHINING_TOOL('{name}','{kind}',({}),#19)", users.join(",")));
        let property = self.add(format!("RESOURCE_PROPERTY('tool body','',{tool})"));
        let list =
            self.add(format!("MACHINING_TOOL_BODY_REPRESENTATION('',({}),#15)", body.join(",")));
        self.add(format!("RESOURCE_PROPERTY_REPRESENTATION('','',{property},{list})"));
        tool
    }

    pub fn path(&mut self, curve: &str) -> String {
        let path = self.add("MACHINING_TOOLPATH('','cutter location trajectory','','')");
        self.set(&path, "basic curve", curve);
        path
    }

    pub fn step(&mut self, name: &str, operation: &str, feature: Option<&str>) -> String {
        let step = self.add(format!("MACHINING_WORKINGSTEP('{name}','machining','','')"));
        self.relate("OPERATION", "", &step, operation);
        if let Some(feature) = feature {
            let process = self.add("MACHINING_FEATURE_PROCESS('','machining','','')");
            self.relate("FEATURE", "", &step, &process);
            let action = self.add(format!("PROPERTY_PROCESS('machining','',{process},'')"));
            self.add(format!("PROCESS_PROPERTY_ASSOCIATION('','',{action},{feature})"));
        }
        step
    }

    /// A step in which an end mill of 6 mm follows `paths`, at S6000 F600.
    pub fn milling(&mut self, name: &str, paths: &[String]) -> String {
        let operation = self.add(format!("FREEFORM_MILLING_OPERATION('{name}','','','')"));
        self.list("TOOLPATH", &operation, paths);
        self.technology(&operation, -6000.0, 600.0);
        let diameter = self.measure("effective cutting diameter", 6.0, MM);
        self.tool("End mill 6", "endmill", std::slice::from_ref(&operation), &[diameter]);
        self.step(name, &operation, None)
    }

    pub fn workplan(&mut self, name: &str, elements: &[String]) -> String {
        let workplan = self.add(format!("MACHINING_WORKPLAN('{name}','','','')"));
        self.list("PROCESS", &workplan, elements);
        workplan
    }

    /// The text of a project with this `main` workplan.
    pub fn finish(mut self, main: &str, workpiece: Option<&str>) -> String {
        let project = self.product("MACHINING_PROJECT", "project");
        self.tie("machining", main, &project);
        if let Some(workpiece) = workpiece {
            self.add(format!(
                "MACHINING_PROJECT_WORKPIECE_RELATIONSHIP('','workpiece','',{project},{workpiece})"
            ));
        }
        format!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n\
             FILE_SCHEMA(('INTEGRATED_CNC_SCHEMA'));\nENDSEC;\nDATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
            self.text
        )
    }
}
