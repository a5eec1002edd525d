//! The calls into OpenCASCADE. Faces and edges cross as indices into a B-rep's own lists.

#[cxx::bridge(namespace = "inkform")]
pub mod ffi {
    #[derive(Clone, Copy, Debug, Default)]
    struct Xyz {
        x: f64,
        y: f64,
        z: f64,
    }

    #[derive(Debug)]
    enum SegmentKind {
        /// Start and end.
        Line,
        /// Start, middle and end.
        Arc,
        /// Centre, then the ends of the first and second semi-axes. It runs from the first towards the second.
        Ellipse,
        /// Start, apex and end, with the segment's `weight`.
        Conic,
        /// The control points of cubic Bézier spans, which share their ends.
        Spline,
    }

    #[derive(Debug)]
    struct Segment {
        kind: SegmentKind,
        points: Vec<Xyz>,
        weight: f64,
        /// Comes back as the `index` of the faces that this segment makes.
        curve: usize,
    }

    /// Segments in order, each starting where the last one ended.
    #[derive(Debug)]
    struct Wire {
        segments: Vec<Segment>,
    }

    /// An outline, counter-clockwise about `normal`, and then its holes, clockwise.
    #[derive(Debug)]
    struct Patch {
        origin: Xyz,
        normal: Xyz,
        wires: Vec<Wire>,
    }

    #[derive(Debug)]
    enum Source {
        Face,
        Edge,
        Curve,
        /// A segment of a sweep's path.
        Path,
        StartCap,
        EndCap,
    }

    /// One line of the kernel's history: `face` of the result came from item `index` of `operand`.
    #[derive(Clone, Copy, Debug)]
    struct Descent {
        source: Source,
        operand: usize,
        index: usize,
        face: usize,
    }

    /// A turn of `angle` radians, right-handed about the line through `origin` along `axis`.
    #[derive(Clone, Copy, Debug)]
    struct Turn {
        origin: Xyz,
        axis: Xyz,
        angle: f64,
    }

    struct Operand {
        brep: SharedPtr<Brep>,
    }

    /// A face apart from any B-rep.
    #[derive(Clone)]
    struct LooseFace {
        facts: SharedPtr<FaceFacts>,
    }

    /// One loop of a flat face.
    #[derive(Clone)]
    struct LooseLoop {
        held: SharedPtr<Loop>,
        room: Bounds,
    }

    /// For each face and edge of one B-rep, its index in another, or `usize::MAX`.
    struct Matches {
        faces: Vec<usize>,
        edges: Vec<usize>,
    }

    #[derive(Debug)]
    enum SurfaceKind {
        Plane,
        Cylinder,
        Cone,
        Sphere,
        Torus,
        Other,
    }

    /// `origin` and `direction` are a plane's point and outward normal, or another surface's axis.
    #[derive(Clone, Copy, Debug)]
    struct Surface {
        kind: SurfaceKind,
        origin: Xyz,
        direction: Xyz,
        radius: f64,
    }

    /// Seen from outside, an edge runs from `start` to `end` with face `left` on its left.
    /// A seam, or the point at a cone's tip, has one face on both sides.
    #[derive(Clone, Copy, Debug)]
    struct Link {
        left: usize,
        right: usize,
        start: usize,
        end: usize,
    }

    /// An edge as one face has it. Unless `is_reversed`, the face is on its left.
    #[derive(Clone, Copy, Debug)]
    struct Bound {
        edge: usize,
        is_reversed: bool,
    }

    struct Winding {
        is_known: bool,
        number: i32,
    }

    #[derive(Debug)]
    enum TrackKind {
        Line,
        Circle,
        Ellipse,
        Other,
    }

    /// An edge's curve. `centre` and `axis` are a circle's.
    #[derive(Clone, Copy, Debug)]
    struct Track {
        kind: TrackKind,
        start: Xyz,
        middle: Xyz,
        end: Xyz,
        centre: Xyz,
        axis: Xyz,
    }

    struct Probe {
        point: Xyz,
        normal: Xyz,
        curvature: f64,
    }

    struct Quadric {
        face: usize,
        kind: SurfaceKind,
        origin: Xyz,
        axis: Xyz,
        radius: f64,
        second: f64,
    }

    /// An edge and a blend's size at each of its ends. A chamfer has the first all along.
    #[derive(Clone, Copy, Debug)]
    struct Blended {
        edge: usize,
        start: f64,
        end: f64,
    }

    /// An edge of a chamfer, whose `first` leg lies on `face`. The other leg is `second` long, unless an `angle`
    /// of some radians from that face gives it.
    #[derive(Clone, Copy, Debug)]
    struct Bevelled {
        edge: usize,
        face: usize,
        first: f64,
        second: f64,
        angle: f64,
    }

    /// The edges along the two sides of a blend, which are to become one sharp edge. Each list starts with an edge
    /// of the face on that side.
    #[derive(Clone)]
    struct Crease {
        left: Vec<usize>,
        right: Vec<usize>,
    }

    #[derive(Clone, Copy, Debug)]
    struct Bounds {
        low: Xyz,
        high: Xyz,
    }

    #[derive(Clone, Copy, Debug)]
    struct Mass {
        volume: f64,
        area: f64,
        centroid: Xyz,
    }

    /// Free faces and edges are those that are not quadrics, lines or circles. `poles` are those of spline edges.
    #[derive(Default)]
    struct Intricacy {
        faces: usize,
        edges: usize,
        round_faces: usize,
        free_faces: usize,
        free_edges: usize,
        poles: usize,
    }

    #[derive(Debug)]
    struct Triangles {
        positions: Vec<Xyz>,
        normals: Vec<Xyz>,
        corners: Vec<u32>,
    }

    unsafe extern "C++" {
        include!("inkform/src/kernel/occt/bridge.h");

        type Brep;
        type Classifier;
        type FaceFacts;
        type Loop;

        fn prism(patches: &[Patch], travel: Xyz, descents: &mut Vec<Descent>) -> Result<SharedPtr<Brep>>;
        fn revolve(patches: &[Patch], turn: Turn, descents: &mut Vec<Descent>) -> Result<SharedPtr<Brep>>;
        fn pipe(profile: &Wire, path: &Wire, path_normal: Xyz, descents: &mut Vec<Descent>) -> Result<SharedPtr<Brep>>;
        fn loft(sections: &[Wire], descents: &mut Vec<Descent>) -> Result<SharedPtr<Brep>>;
        fn boolean(
            base: &Brep,
            tools: &[Operand],
            cut: bool,
            fuzz: f64,
            descents: &mut Vec<Descent>,
        ) -> Result<SharedPtr<Brep>>;
        fn nearby_boolean(
            base: &Brep,
            tools: &[Operand],
            cut: bool,
            descents: &mut Vec<Descent>,
        ) -> Result<SharedPtr<Brep>>;
        fn stamped(base: &Brep, tools: &[Operand], cut: bool, descents: &mut Vec<Descent>) -> Result<SharedPtr<Brep>>;
        fn unify(brep: &Brep, descents: &mut Vec<Descent>) -> Result<SharedPtr<Brep>>;
        fn blend(brep: &Brep, edges: &[Blended], chamfer: bool, descents: &mut Vec<Descent>)
        -> Result<SharedPtr<Brep>>;
        fn bevel(brep: &Brep, edges: &[Bevelled], descents: &mut Vec<Descent>) -> Result<SharedPtr<Brep>>;
        fn offset(
            brep: &Brep,
            distance: f64,
            faces: &[usize],
            their_distance: f64,
            descents: &mut Vec<Descent>,
        ) -> Result<SharedPtr<Brep>>;
        fn cavity(
            part: SharedPtr<Brep>,
            thickness: f64,
            open: &[usize],
            with_splines: bool,
            descents: &mut Vec<Descent>,
        ) -> Result<SharedPtr<Brep>>;
        fn draft(brep: &Brep, faces: &[usize], tilt: Turn, descents: &mut Vec<Descent>) -> Result<SharedPtr<Brep>>;
        fn parted(
            brep: &Brep,
            by: &Brep,
            face: usize,
            shift: Xyz,
            margin: f64,
            descents: &mut Vec<Descent>,
        ) -> Result<SharedPtr<Brep>>;
        fn some_solids(brep: &Brep, places: &[usize], descents: &mut Vec<Descent>) -> Result<SharedPtr<Brep>>;
        fn moved(brep: &Brep, turn: Turn, shift: Xyz, descents: &mut Vec<Descent>) -> Result<SharedPtr<Brep>>;
        fn reflected(brep: &Brep, origin: Xyz, normal: Xyz, descents: &mut Vec<Descent>) -> Result<SharedPtr<Brep>>;
        fn compound(members: &[Operand]) -> Result<SharedPtr<Brep>>;
        fn solids(brep: &Brep) -> Result<Vec<Operand>>;

        fn face_count(brep: &Brep) -> usize;
        fn links(brep: &Brep) -> Result<Vec<Link>>;
        fn surface(brep: &Brep, face: usize) -> Result<Surface>;
        fn track(brep: &Brep, edge: usize) -> Result<Track>;
        fn is_smooth(brep: &Brep, edge: usize, left: usize, right: usize) -> Result<bool>;
        fn face_bounds(brep: &Brep, face: usize) -> Result<Bounds>;
        fn edge_bounds(brep: &Brep, edge: usize) -> Result<Bounds>;
        fn reach(brep: &Brep, direction: Xyz) -> Result<f64>;
        fn distance_to_face(brep: &Brep, face: usize, point: Xyz) -> Result<f64>;
        fn volume(brep: &Brep) -> Result<f64>;
        fn mass(brep: &Brep) -> Result<Mass>;
        fn is_valid(brep: &Brep) -> Result<bool>;
        fn may_unify(brep: &Brep) -> Result<bool>;
        fn has_idle_edges(brep: &Brep) -> Result<bool>;
        fn pierces(brep: &Brep, faces: &[usize]) -> Result<bool>;

        fn has_face_of(brep: &Brep, other: &Brep, face: usize) -> bool;
        fn matches_in(brep: &Brep, other: &Brep) -> Matches;
        fn is_one_skin(brep: &Brep) -> Result<bool>;
        fn rim(brep: &Brep, face: usize) -> Result<Vec<Bound>>;
        fn pinched_edges(brep: &Brep) -> Result<Vec<usize>>;
        fn shared_corners(brep: &Brep) -> Result<Vec<Xyz>>;
        fn looseness(brep: &Brep) -> f64;
        fn solid_count(brep: &Brep) -> usize;

        fn loose_face(brep: &Brep, face: usize) -> Result<SharedPtr<FaceFacts>>;
        fn loose_bounds(face: &FaceFacts) -> Result<Bounds>;
        fn loose_volume(face: &FaceFacts) -> Result<f64>;
        fn covers(face: &FaceFacts, places: &[Xyz]) -> Result<Vec<bool>>;
        fn loops_lacking_in(face: &FaceFacts, other: &FaceFacts) -> Result<Vec<LooseLoop>>;
        fn vanished_edges(gone: &[LooseLoop], come: &[LooseLoop]) -> Result<Vec<Bounds>>;
        fn relooped(face: &FaceFacts, gone: &[LooseLoop], come: &[LooseLoop]) -> Result<SharedPtr<FaceFacts>>;
        fn assembled(faces: &[LooseFace]) -> Result<SharedPtr<Brep>>;

        fn classifier(brep: SharedPtr<Brep>) -> Result<UniquePtr<Classifier>>;
        fn winding(classifier: &Classifier, from: Xyz, direction: Xyz) -> Result<Winding>;
        fn spots(classifier: &Classifier, face: usize, count: usize) -> Result<Vec<Probe>>;

        fn inertia(brep: &Brep) -> Result<Vec<f64>>;
        fn silhouettes(brep: &Brep, face: usize, toward_eye: Xyz) -> Result<Vec<Track>>;
        fn steepest_along(brep: &Brep, edge: usize, face: usize, toward_eye: Xyz) -> Result<f64>;
        fn points_along(brep: &Brep, edge: usize, shares: &[f64]) -> Result<Vec<Xyz>>;

        fn triangulate(brep: &Brep, faces: &[usize], angle: f64, deflection: f64) -> Result<()>;
        fn triangles(brep: &Brep, face: usize) -> Result<Triangles>;
        fn edge_points(brep: &Brep, edge: usize, face: usize) -> Result<Vec<Xyz>>;
        fn polyline(brep: &Brep, edge: usize, angle: f64) -> Result<Vec<Xyz>>;
        fn copy(brep: &Brep) -> Result<SharedPtr<Brep>>;

        fn probe_face(brep: &Brep, face: usize, each_way: usize) -> Result<Vec<Probe>>;
        fn probe_edge(brep: &Brep, edge: usize, face: usize, count: usize) -> Result<Vec<Probe>>;
        fn is_free_form(brep: &Brep, face: usize) -> Result<bool>;
        fn face_area(brep: &Brep, face: usize) -> Result<f64>;
        fn open_edges(brep: &Brep) -> Result<Vec<usize>>;
        fn intricacy(brep: &Brep, only_new: bool) -> Result<Intricacy>;
        fn simplified(brep: &Brep, surfaces: &[Quadric], tolerance: f64) -> Result<SharedPtr<Brep>>;
        fn rejoined(brep: &Brep, tolerance: f64) -> Result<SharedPtr<Brep>>;
        fn sharpened(brep: &Brep, faces: &[usize], creases: &[Crease]) -> Result<SharedPtr<Brep>>;
        fn without_faces(
            brep: &Brep,
            faces: &[usize],
            is_traced: bool,
            descents: &mut Vec<Descent>,
        ) -> Result<SharedPtr<Brep>>;

        fn read_native(bytes: &[u8], is_binary: bool) -> Result<SharedPtr<Brep>>;
        fn vertices(brep: &Brep) -> Result<Vec<Xyz>>;

        fn excerpt(brep: &Brep, faces: &[usize], edges: &[usize]) -> Result<SharedPtr<Brep>>;
        fn lone_vertex(at: Xyz) -> Result<SharedPtr<Brep>>;
        fn lone_wire(wire: &Wire) -> Result<SharedPtr<Brep>>;
        fn lone_square(middle: Xyz, normal: Xyz, half: f64) -> Result<SharedPtr<Brep>>;
        fn edge_length(brep: &Brep) -> Result<f64>;
        fn nearest_points(first: &Brep, second: &Brep) -> Result<Vec<Xyz>>;

        fn read_step(text: &str, made: &mut Vec<u64>, damaged: &mut Vec<u64>) -> Result<SharedPtr<Brep>>;
        fn write_step(brep: &Brep) -> Result<String>;
    }
}
