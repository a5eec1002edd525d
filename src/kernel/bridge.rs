//! The calls into OpenCASCADE. Faces and edges cross as indices into a body's own lists.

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
        body: SharedPtr<Body>,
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

        type Body;
        type Classifier;

        fn prism(patches: &[Patch], travel: Xyz, descents: &mut Vec<Descent>) -> Result<SharedPtr<Body>>;
        fn revolve(patches: &[Patch], turn: Turn, descents: &mut Vec<Descent>) -> Result<SharedPtr<Body>>;
        fn pipe(profile: &Wire, path: &Wire, path_normal: Xyz, descents: &mut Vec<Descent>) -> Result<SharedPtr<Body>>;
        fn loft(sections: &[Wire], descents: &mut Vec<Descent>) -> Result<SharedPtr<Body>>;
        fn boolean(
            base: &Body,
            tools: &[Operand],
            cut: bool,
            fuzz: f64,
            descents: &mut Vec<Descent>,
        ) -> Result<SharedPtr<Body>>;
        fn unify(body: &Body, descents: &mut Vec<Descent>) -> Result<SharedPtr<Body>>;
        fn blend(body: &Body, edges: &[Blended], chamfer: bool, descents: &mut Vec<Descent>)
        -> Result<SharedPtr<Body>>;
        fn offset(
            body: &Body,
            distance: f64,
            faces: &[usize],
            their_distance: f64,
            descents: &mut Vec<Descent>,
        ) -> Result<SharedPtr<Body>>;
        fn draft(body: &Body, faces: &[usize], tilt: Turn, descents: &mut Vec<Descent>) -> Result<SharedPtr<Body>>;
        fn moved(body: &Body, turn: Turn, shift: Xyz, descents: &mut Vec<Descent>) -> Result<SharedPtr<Body>>;
        fn solids(body: &Body) -> Result<Vec<Operand>>;

        fn face_count(body: &Body) -> usize;
        fn links(body: &Body) -> Result<Vec<Link>>;
        fn surface(body: &Body, face: usize) -> Result<Surface>;
        fn track(body: &Body, edge: usize) -> Result<Track>;
        fn is_smooth(body: &Body, edge: usize, left: usize, right: usize) -> Result<bool>;
        fn face_bounds(body: &Body, face: usize) -> Result<Bounds>;
        fn edge_bounds(body: &Body, edge: usize) -> Result<Bounds>;
        fn reach(body: &Body, direction: Xyz) -> Result<f64>;
        fn distance_to_face(body: &Body, face: usize, point: Xyz) -> Result<f64>;
        fn volume(body: &Body) -> Result<f64>;
        fn mass(body: &Body) -> Result<Mass>;
        fn is_valid(body: &Body) -> Result<bool>;
        fn may_unify(body: &Body) -> Result<bool>;
        fn pierces(body: &Body, faces: &[usize]) -> Result<bool>;

        fn has_face_of(body: &Body, other: &Body, face: usize) -> bool;
        fn rim(body: &Body, face: usize) -> Result<Vec<Bound>>;
        fn pinched_edges(body: &Body) -> Result<Vec<usize>>;
        fn shared_corners(body: &Body) -> Result<Vec<Xyz>>;
        fn looseness(body: &Body) -> f64;
        fn solid_count(body: &Body) -> usize;

        fn classifier(body: SharedPtr<Body>) -> Result<UniquePtr<Classifier>>;
        fn winding(classifier: &Classifier, from: Xyz, direction: Xyz) -> Result<Winding>;
        fn spots(classifier: &Classifier, face: usize, count: usize) -> Result<Vec<Probe>>;

        fn inertia(body: &Body) -> Result<Vec<f64>>;
        fn silhouettes(body: &Body, face: usize, toward_eye: Xyz) -> Result<Vec<Track>>;
        fn steepest_along(body: &Body, edge: usize, face: usize, toward_eye: Xyz) -> Result<f64>;
        fn points_along(body: &Body, edge: usize, shares: &[f64]) -> Result<Vec<Xyz>>;

        fn triangulate(body: &Body, faces: &[usize], angle: f64, deflection: f64) -> Result<()>;
        fn triangles(body: &Body, face: usize) -> Result<Triangles>;
        fn edge_points(body: &Body, edge: usize, face: usize) -> Result<Vec<Xyz>>;
        fn polyline(body: &Body, edge: usize, angle: f64) -> Result<Vec<Xyz>>;
        fn copy(body: &Body) -> Result<SharedPtr<Body>>;

        fn probe_face(body: &Body, face: usize, each_way: usize) -> Result<Vec<Probe>>;
        fn probe_edge(body: &Body, edge: usize, face: usize, count: usize) -> Result<Vec<Probe>>;
        fn is_free_form(body: &Body, face: usize) -> Result<bool>;
        fn face_area(body: &Body, face: usize) -> Result<f64>;
        fn open_edges(body: &Body) -> Result<Vec<usize>>;
        fn intricacy(body: &Body, only_new: bool) -> Result<Intricacy>;
        fn simplified(body: &Body, surfaces: &[Quadric], tolerance: f64) -> Result<SharedPtr<Body>>;
        fn rejoined(body: &Body, tolerance: f64) -> Result<SharedPtr<Body>>;
        fn sharpened(body: &Body, faces: &[usize], creases: &[Crease]) -> Result<SharedPtr<Body>>;
        fn without_faces(body: &Body, faces: &[usize]) -> Result<SharedPtr<Body>>;

        fn read_step(text: &str, made: &mut Vec<u64>, damaged: &mut Vec<u64>) -> Result<SharedPtr<Body>>;
        fn write_step(body: &Body) -> Result<String>;
    }
}
