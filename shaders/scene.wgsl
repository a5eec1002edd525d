// Colours are in gamma space throughout, as egui's are, and outputs have premultiplied alpha.

struct Frame {
    clip_from_model: mat4x4f,
    // Rows: the model directions of screen right, screen up and towards the eye.
    eye_from_model: mat4x4f,
    // xy: logical pixels across and down; z: the depth of one pixel; w: device pixels to a logical one.
    screen: vec4f,
    sky: vec4f,
    ground: vec4f,
    // The solid's colour, then its tints.
    materials: array<vec4f, 12>,
    // The grid plane's u, v (in fine cells) and depth, each as xyz . (clip x, clip y, 1).
    grid_u: vec4f,
    grid_v: vec4f,
    grid_depth: vec4f,
    // Its alpha is the coarse lines'; grid_u.w is the fine lines' share of that.
    grid_colour: vec4f,
    u_axis_colour: vec4f,
    v_axis_colour: vec4f,
}

@group(0) @binding(0) var<uniform> frame: Frame;

fn premultiplied(colour: vec4f) -> vec4f {
    return vec4f(colour.rgb * colour.a, colour.a);
}

struct Everywhere {
    @builtin(position) position: vec4f,
    @location(0) clip: vec2f,
}

@vertex
fn cover(@builtin(vertex_index) corner: u32) -> Everywhere {
    let clip = vec2f(f32(corner / 2u), f32(corner % 2u)) * 4.0 - 1.0;
    return Everywhere(vec4f(clip, 0.0, 1.0), clip);
}

@fragment
fn backdrop(in: Everywhere) -> @location(0) vec4f {
    return mix(frame.ground, frame.sky, in.clip.y * 0.5 + 0.5);
}

struct GridFragment {
    @location(0) colour: vec4f,
    @builtin(frag_depth) depth: f32,
}

// How much of a pixel a line covers, given the distance to it in device pixels.
fn coverage(distance: vec2f, width: f32) -> vec2f {
    return saturate(vec2f(width * frame.screen.w * 0.5 + 0.5) - distance);
}

@fragment
fn grid(in: Everywhere) -> GridFragment {
    let at = vec3f(in.clip, 1.0);
    let cell = vec2f(dot(frame.grid_u.xyz, at), dot(frame.grid_v.xyz, at));
    let per_pixel = vec2f(length(vec2f(dpdx(cell.x), dpdy(cell.x))), length(vec2f(dpdx(cell.y), dpdy(cell.y))));
    let fine = coverage(abs(cell - round(cell)) / per_pixel, 1.0) * frame.grid_u.w;
    let coarse = coverage(abs(cell - round(cell / 10.0) * 10.0) / per_pixel, 1.0);
    let lines = max(fine, coarse);
    let axes = coverage(abs(cell) / per_pixel, 1.2);
    var colour = premultiplied(frame.grid_colour) * max(lines.x, lines.y);
    colour = mix(colour, premultiplied(frame.v_axis_colour), axes.x);
    colour = mix(colour, premultiplied(frame.u_axis_colour), axes.y);
    let fade = 1.0 - smoothstep(0.45, 1.45, length(in.clip));
    return GridFragment(colour * fade, saturate(dot(frame.grid_depth.xyz, at)));
}

struct Shaded {
    @builtin(position) position: vec4f,
    @location(0) normal: vec3f,
    @location(1) colour: vec3f,
}

// The instance index chooses the material, so that a tinted face is only a second draw of its triangles.
// An index with bit 24 set is itself a colour, as a body has: red, green and blue in its lower bytes.
@vertex
fn solid_vertex(@location(0) position: vec3f, @location(1) normal: vec3f, @builtin(instance_index) material: u32) -> Shaded {
    let facing = (frame.eye_from_model * vec4f(normal, 0.0)).xyz;
    let own = vec3f((vec3u(material) >> vec3u(16u, 8u, 0u)) & vec3u(255u)) / 255.0;
    let colour = select(frame.materials[min(material, 11u)].rgb, own, material >= 0x1000000u);
    return Shaded(frame.clip_from_model * vec4f(position, 1.0), facing, colour);
}

// The lights travel with the eye, and are lopsided so that a box's three faces never match.
@fragment
fn solid_fragment(in: Shaded) -> @location(0) vec4f {
    let normal = normalize(in.normal);
    let key = normalize(vec3f(-0.5, 0.55, 0.67));
    let fill = normalize(vec3f(0.75, -0.15, 0.65));
    let light = 0.6 + 0.38 * max(dot(normal, key), 0.0) + 0.05 * max(dot(normal, fill), 0.0) + 0.04 * normal.y;
    let gloss = pow(max(dot(normal, normalize(key + vec3f(0.0, 0.0, 1.0))), 0.0), 48.0);
    return vec4f(in.colour * light + 0.08 * gloss, 1.0);
}

struct Flat {
    @builtin(position) position: vec4f,
    @location(0) colour: vec4f,
}

struct Line {
    @builtin(position) position: vec4f,
    @location(0) colour: vec4f,
    // Device pixels: from the line's middle, and from its middle to its rim.
    @location(1) across: vec2f,
}

// Each segment is a quad of constant width on the screen, lifted clear of the faces that it lies between.
@vertex
fn line_vertex(
    @builtin(vertex_index) corner: u32,
    @location(0) start: vec3f,
    @location(1) end: vec3f,
    @location(2) colour: vec4f,
    @location(3) width: f32,
) -> Line {
    let first = frame.clip_from_model * vec4f(start, 1.0);
    let last = frame.clip_from_model * vec4f(end, 1.0);
    let along = normalize((last.xy - first.xy) * frame.screen.xy + vec2f(1e-6, 0.0));
    let side = vec2f(f32(corner / 2u), f32(corner % 2u)) * 2.0 - 1.0;
    // Wider than the line, to leave room for its soft rim.
    let quad = width + 2.0 / frame.screen.w;
    let offset = (along * side.x * 0.3 * width + vec2f(-along.y, along.x) * side.y * quad) / frame.screen.xy;
    let at = mix(first, last, side.x * 0.5 + 0.5);
    let across = vec2f(side.y * quad, width) * frame.screen.w * 0.5;
    return Line(vec4f(at.xy + offset, at.z - frame.screen.z * (1.5 + width), 1.0), premultiplied(colour), across);
}

@fragment
fn line_fragment(in: Line) -> @location(0) vec4f {
    return in.colour * saturate(in.across.y + 0.5 - abs(in.across.x));
}

@vertex
fn flat_vertex(@location(0) pixel: vec2f, @location(1) colour: vec4f) -> Flat {
    return Flat(vec4f((pixel / frame.screen.xy * 2.0 - 1.0) * vec2f(1.0, -1.0), 0.0, 1.0), premultiplied(colour));
}

@fragment
fn flat_fragment(in: Flat) -> @location(0) vec4f {
    return in.colour;
}

@group(1) @binding(0) var image: texture_2d<f32>;
@group(1) @binding(1) var image_sampler: sampler;

struct Textured {
    @builtin(position) position: vec4f,
    @location(0) uv: vec2f,
}

// `in_front` is 1 to show it through the solid, and 0 to lift it only clear of a face that it lies on.
@vertex
fn image_vertex(@location(0) position: vec3f, @location(1) uv: vec2f, @location(2) in_front: f32) -> Textured {
    let at = frame.clip_from_model * vec4f(position, 1.0);
    return Textured(vec4f(at.xy, (at.z - frame.screen.z) * (1.0 - in_front), 1.0), uv);
}

// It is faint, so that ink stands out on it.
@fragment
fn image_fragment(in: Textured) -> @location(0) vec4f {
    return textureSample(image, image_sampler, in.uv) * 0.5;
}
