/* Features. Each takes `sides`: bit 0 turns its direction round, and bit 1 the side that a cut removes. */

static void to_section(const Step *step, ProMatrix location, const double *point, double *result)
{
    double arm[3];
    for (int i = 0; i < 3; i++)
        arm[i] = step->origin[i] + step->x[i] * point[0] + step->y[i] * point[1] - location[3][i];
    if (fabs(dot(arm, location[2])) > SAME_PLACE)
        stop("its sketch is not on the plane where Inkform has it", 0);
    result[0] = dot(arm, location[0]);
    result[1] = dot(arm, location[1]);
}

static void add_stroke(ProSection section, ProMatrix location, int mirrored, const Step *step, const Stroke *stroke)
{
    Pro2dLinedef line = {.type = stroke->kind == AN_AXIS ? PRO_2D_CENTER_LINE : PRO_2D_LINE};
    Pro2dArcdef arc = {.type = PRO_2D_ARC};
    Pro2dCircledef circle = {.type = PRO_2D_CIRCLE};
    void *entity = &line;
    int id;
    to_section(step, location, stroke->start, line.end1);
    to_section(step, location, stroke->end, line.end2);
    to_section(step, location, stroke->centre, arc.center);
    arc.radius = circle.radius = hypot(line.end1[0] - arc.center[0], line.end1[1] - arc.center[1]);
    if (stroke->kind == A_CIRCLE) {
        memcpy(circle.center, arc.center, sizeof circle.center);
        entity = &circle;
    } else if (stroke->kind == AN_ARC) {
        const double *first = mirrored ? line.end2 : line.end1, *last = mirrored ? line.end1 : line.end2;
        arc.start_angle = atan2(first[1] - arc.center[1], first[0] - arc.center[0]);
        arc.end_angle = atan2(last[1] - arc.center[1], last[0] - arc.center[0]);
        if (arc.start_angle < 0)
            arc.start_angle += 360 * DEGREE;
        while (arc.end_angle <= arc.start_angle)
            arc.end_angle += 360 * DEGREE;
        entity = &arc;
    }
    MUST(ProSectionEntityAdd(section, (Pro2dEntdef *)entity, &id));
    if (stroke->kind == AN_AXIS)
        ProSectionEntityConstructionSet(section, id, PRO_B_FALSE);
}

/* Creo chooses the section's frame. Says whether it faces against the step's. */
static int draw(ProSection section, const Step *step, const Stand *stand)
{
    ProMatrix location;
    ProWSecerror errors;
    double normal[3];
    int id;
    MUST(ProSectionLocationGet(section, location));
    normal_of(step, normal);
    int mirrored = dot(normal, location[2]) < 0;
    for (int i = 0; i < 2; i++) {
        ProSelection selection = selection_of(stand->across[i]);
        MUST(ProSectionEntityFromProjection(section, selection, &id));
        ProSelectionFree(&selection);
    }
    for (int i = 0; i < step->stroke_count; i++)
        add_stroke(section, location, mirrored, step, &step->strokes[i]);
    MUST(ProSecerrorAlloc(&errors));
    MUST(ProSectionAutodim(section, &errors));
    MUST(ProSectionRegenerate(section, &errors));
    ProSecerrorFree(&errors);
    return mirrored;
}

static void put_depths(ProElement tree, const double *sizes)
{
    ProElement depth = branch(tree, PRO_E_STD_EXT_DEPTH);
    ProElement from = branch(depth, PRO_E_EXT_DEPTH_FROM), to = branch(depth, PRO_E_EXT_DEPTH_TO);
    int second = sizes[1] == THROUGH_ALL ? PRO_EXT_DEPTH_FROM_ALL : PRO_EXT_DEPTH_FROM_NONE;
    put_int(from, PRO_E_EXT_DEPTH_FROM_TYPE, sizes[1] > 0 ? PRO_EXT_DEPTH_FROM_BLIND : second);
    if (sizes[1] > 0)
        put_real(from, PRO_E_EXT_DEPTH_FROM_VALUE, sizes[1]);
    int sized = sizes[1] == SYMMETRIC ? PRO_EXT_DEPTH_SYMMETRIC : PRO_EXT_DEPTH_TO_BLIND;
    int unsized = sizes[0] == UP_TO_NEXT ? PRO_EXT_DEPTH_TO_NEXT : PRO_EXT_DEPTH_TO_ALL;
    put_int(to, PRO_E_EXT_DEPTH_TO_TYPE, limit ? PRO_EXT_DEPTH_TO_REF : sizes[0] > 0 ? sized : unsized);
    if (limit)
        put_item(to, PRO_E_EXT_DEPTH_TO_REF, *limit);
    if (sizes[0] > 0)
        put_real(to, PRO_E_EXT_DEPTH_TO_VALUE, sizes[0]);
}

static void put_angles(ProElement tree, const double *sizes)
{
    put_int(tree, PRO_E_REVOLVE_AXIS_OPT, PRO_REV_AXIS_INT_REF);
    ProElement angle = branch(tree, PRO_E_REV_ANGLE);
    ProElement from = branch(angle, PRO_E_REV_ANGLE_FROM), to = branch(angle, PRO_E_REV_ANGLE_TO);
    put_int(from, PRO_E_REV_ANGLE_FROM_TYPE, sizes[1] > 0 ? PRO_REV_ANG_FROM_ANGLE : PRO_REV_ANG_FROM_NONE);
    if (sizes[1] > 0)
        put_real(from, PRO_E_REV_ANGLE_FROM_VAL, sizes[1]);
    put_int(to, PRO_E_REV_ANGLE_TO_TYPE, PRO_REV_ANG_TO_ANGLE);
    put_real(to, PRO_E_REV_ANGLE_TO_VAL, sizes[0]);
}

/* The values that an extrusion and a revolution each have their own names for. */
static const struct {
    int form, solid, thick, effects[2], directions[2], materials[2];
} FORMS[2] = {
    {PRO_EXTRUDE, PRO_EXT_FEAT_TYPE_SOLID, PRO_EXT_FEAT_FORM_NO_THIN, {PRO_EXT_MATERIAL_ADD, PRO_EXT_MATERIAL_REMOVE},
     {PRO_EXT_CR_IN_SIDE_ONE, PRO_EXT_CR_IN_SIDE_TWO}, {PRO_EXT_MATERIAL_SIDE_TWO, PRO_EXT_MATERIAL_SIDE_ONE}},
    {PRO_REVOLVE, PRO_REV_FEAT_TYPE_SOLID, PRO_REV_FEAT_FORM_NO_THIN, {PRO_REV_MATERIAL_ADD, PRO_REV_MATERIAL_REMOVE},
     {PRO_REV_CR_IN_SIDE_ONE, PRO_REV_CR_IN_SIDE_TWO}, {PRO_REV_MATERIAL_SIDE_TWO, PRO_REV_MATERIAL_SIDE_ONE}},
};

/* It is made without its sketch, and then redefined. Sides that are set before the sketch exists are lost. */
static ProError sketched(const Step *step, const Stand *stand, int sides, ProFeature *feature)
{
    static const ProElemId sketcher[2] = {PRO_E_STD_SECTION, PRO_E_SKETCHER};
    static const ProElemId direction = PRO_E_STD_DIRECTION, material = PRO_E_STD_MATRLSIDE;
    int turns = step->action == DO_REVOLVE;
    ProSection section;
    ProErrorlist errors;
    ProElement tree = tree_for(step->cut ? PRO_FEAT_CUT : PRO_FEAT_PROTRUSION, step->name);
    put_int(tree, PRO_E_FEATURE_FORM, FORMS[turns].form);
    put_int(tree, PRO_E_EXT_SURF_CUT_SOLID_TYPE, FORMS[turns].solid);
    put_int(tree, PRO_E_REMOVE_MATERIAL, FORMS[turns].effects[step->cut]);
    put_int(tree, PRO_E_FEAT_FORM_IS_THIN, FORMS[turns].thick);
    ProElement setup = branch(branch(tree, PRO_E_STD_SECTION), PRO_E_STD_SEC_SETUP_PLANE);
    put_item(setup, PRO_E_STD_SEC_PLANE, stand->plane);
    put_int(setup, PRO_E_STD_SEC_PLANE_VIEW_DIR, PRO_SEC_VIEW_DIR_SIDE_ONE);
    put_int(setup, PRO_E_STD_SEC_PLANE_ORIENT_DIR, PRO_SEC_ORIENT_DIR_UP);
    put_item(setup, PRO_E_STD_SEC_PLANE_ORIENT_REF, stand->across[1]);
#ifdef SEVERAL_BODIES
    put_body(tree);
#endif
    (turns ? put_angles : put_depths)(tree, step->sizes);
    MUST(create(tree, PRO_FEAT_CR_INCOMPLETE_FEAT, feature));

    MUST(ProFeatureElemtreeExtract(feature, NULL, PRO_FEAT_EXTRACT_NO_OPTS, &tree));
    MUST(ProElementSpecialvalueGet(element_at(tree, sketcher, 2), NULL, (ProAppData *)&section));
    int mirrored = draw(section, step, stand);
    int backward = step->reversed ^ (mirrored && !turns) ^ (sides & 1);
    MUST(ProElementIntegerSet(element_at(tree, &direction, 1), FORMS[turns].directions[backward]));
    if (step->cut)
        MUST(ProElementIntegerSet(element_at(tree, &material, 1), FORMS[turns].materials[sides >> 1]));
    ProError status = ProFeatureWithoptionsRedefine(NULL, feature, tree, options_of(PRO_FEAT_CR_DEFINE_MISS_ELEMS),
                                                    PRO_REGEN_NO_FLAGS, &errors);
    ProFeatureElemtreeFree(feature, tree);
    return status;
}

static ProError imported(const Step *step, ProFeature *feature)
{
    ProImportfeatAttr options = {.join_surfaces = 1, .attempt_make_solid = 1, .cut_or_add = step->cut != 0};
    ProIntfDataSource source;
    ProPath path;
    ProName name;
    mbstowcs(path, step->file, COUNT(path));
#ifdef SEVERAL_BODIES
    options.body_use_opt = PRO_IMPORT_BODY_USE_SELECTED;
    MUST(ProArrayAlloc(1, sizeof *options.body_arr, 1, (ProArray *)&options.body_arr));
    options.body_arr[0] = selection_of(*body_in_work);
#endif
    MUST(ProIntfDataSourceInit(PRO_INTF_STEP, path, &source));
    if (ProImportfeatCreate((ProSolid)model, &source, NULL, &options, feature) != PRO_TK_NO_ERROR)
        stop("Creo could not import its STEP file; copy the files that came with this program to the working directory", 0);
    ProIntfDataSourceClean(&source);
    return ProModelitemNameSet(feature, ProStringToWstring(name, (char *)step->name));
}

/* Creo holds a whole circle as two edges, so several marks may be on one edge. */
static ProCollection edges_of(const Step *step, int mark_count)
{
    ProCollection edges;
    int *taken = malloc(sizeof(int) * step->mark_count), taken_count = 0;
    if (!taken)
        stop("there is no memory left", 0);
    MUST(ProCrvcollectionAlloc(&edges));
    for (int mark = 0; mark < mark_count; mark++) {
        ProModelitem items[MOST_AT_A_POINT];
        ProCrvcollinstr instruction;
        int count = items_at(step->marks[mark].at, items), edge = 0, earlier = 0;
        while (edge < count && items[edge].type != PRO_EDGE)
            edge++;
        if (edge == count)
            stop("one of its edges is not where Inkform has it", 0);
        while (earlier < taken_count && taken[earlier] != items[edge].id)
            earlier++;
        if (earlier < taken_count)
            continue;
        taken[taken_count++] = items[edge].id;
        MUST(ProCrvcollinstrAlloc(PRO_CURVCOLL_ADD_ONE_INSTR, &instruction));
        MUST(ProCrvcollinstrReferenceAdd(instruction, reference_to(items[edge])));
        MUST(ProCrvcollectionInstructionAdd(edges, instruction));
    }
    free(taken);
    return edges;
}

static ProElement blend_tree(const Step *step)
{
    int is_round = step->action == DO_ROUND, is_uneven = step->action == DO_BEVEL || step->action == DO_SLOPE;
    int uneven_schema = step->action == DO_BEVEL ? PRO_CHM_D1_X_D2 : PRO_CHM_ANG_X_D;
    int edge_marks = step->mark_count - is_uneven;
    ProElement tree = tree_for(is_round ? PRO_FEAT_ROUND : PRO_FEAT_CHAMFER, step->name);
    ProElement set = branch(branch(tree, PRO_E_RNDCH_SETS), PRO_E_RNDCH_SET);
    if (is_round) {
        put_int(set, PRO_E_RNDCH_SHAPE_OPTIONS, PRO_ROUND_TYPE_CONSTANT);
        put_int(branch(set, PRO_E_RNDCH_COMPOUND_CONIC), PRO_E_RNDCH_CONIC_TYPE, PRO_ROUND_CONIC_DISABLE);
    } else {
        put_int(set, PRO_E_RNDCH_DIMENSIONAL_SCHEMA, is_uneven ? uneven_schema : PRO_CHM_D_X_D);
        put_int(set, PRO_E_RNDCH_CHAMFER_SHAPE, PRO_CHM_OFFSET_SURFACE);
    }
    ProElement references = branch(set, PRO_E_RNDCH_REFERENCES);
    if (is_round) {
        put_int(references, PRO_E_RNDCH_REFERENCE_TYPE, PRO_ROUND_REF_EDGE);
        put_int(branch(set, PRO_E_RNDCH_COMPOUND_SPINE), PRO_E_RNDCH_BALL_SPINE, PRO_ROUND_ROLLING_BALL);
    }
    MUST(ProElementCollectionSet(branch(references, PRO_E_STD_CURVE_COLLECTION_APPL), edges_of(step, edge_marks)));
    if (is_uneven)
        put_item(references, PRO_E_RNDCH_REFERENCE_SURFACE, face_at(&step->marks[edge_marks]));
    ProElement legs = branch(branch(set, PRO_E_RNDCH_RADII), PRO_E_RNDCH_RADIUS);
    for (int i = 0; i <= is_uneven; i++) {
        ProElement leg = branch(legs, i == 0 ? PRO_E_RNDCH_LEG1 : PRO_E_RNDCH_LEG2);
        put_int(leg, PRO_E_RNDCH_LEG_TYPE, PRO_ROUND_RADIUS_TYPE_VALUE);
        put_real(leg, PRO_E_RNDCH_LEG_VALUE, step->sizes[i]);
    }
    put_int(tree, PRO_E_RNDCH_ATTACH_TYPE, PRO_ROUND_ATTACHED);
    return tree;
}

static ProElement shell_tree(const Step *step)
{
    ProElement tree = tree_for(PRO_FEAT_SHELL, step->name);
    ProReference *faces;
    if (step->mark_count > 0) {
        MUST(ProArrayAlloc(step->mark_count, sizeof *faces, 1, (ProArray *)&faces));
        for (int i = 0; i < step->mark_count; i++)
            faces[i] = reference_to(face_at(&step->marks[i]));
        MUST(ProElementReferencesSet(branch(tree, PRO_E_SHELL_SRF), faces));
    }
#ifdef SEVERAL_BODIES
    put_body(tree);
#endif
    put_real(tree, PRO_E_SHELL_THICK, step->sizes[0]);
    put_int(tree, PRO_E_SHELL_FLIP, step->reversed ? PRO_SHELL_OUTSIDE : PRO_SHELL_INSIDE);
    return tree;
}

/* Of the whole part. An element tree cannot mirror chosen features. */
static ProElement mirror_tree(const Step *step, ProModelitem plane)
{
    ProElement tree = tree_for(PRO_FEAT_GEN_MERGE, step->name);
    ProModelitem whole;
    ProReference *items;
    MUST(ProMdlToModelitem(model, &whole));
    MUST(ProArrayAlloc(1, sizeof *items, 1, (ProArray *)&items));
    items[0] = reference_to(whole);
    put_int(tree, PRO_E_SRF_TRANS_TYPE, PRO_SURF_TRANS_TYPE_PART_MIRROR);
    MUST(ProElementReferencesSet(branch(tree, PRO_E_MIRROR_REF_ITEMS), items));
    put_item(tree, PRO_E_MIRROR_REF_PLANE, plane);
    put_int(tree, PRO_E_COPY_NO_COPY, PRO_MIRROR_KEEP_ORIGINAL);
    return tree;
}

static void add_face(ProCollection faces, ProModelitem face)
{
    ProSrfcollinstr instruction;
    ProSrfcollref reference;
    MUST(ProSrfcollinstrAlloc(PRO_SURFCOLL_SINGLE_SURF, PRO_B_TRUE, &instruction));
    MUST(ProSrfcollrefAlloc(PRO_SURFCOLL_REF_SINGLE, reference_to(face), &reference));
    MUST(ProSrfcollinstrReferenceAdd(instruction, reference));
    MUST(ProSrfcollectionInstructionAdd(faces, instruction));
}

static ProElement draft_tree(const Step *step, ProModelitem hinge, int sides)
{
    ProElement tree = tree_for(PRO_FEAT_DRAFT, step->name);
    ProCollection faces;
    MUST(ProSrfcollectionAlloc(&faces));
    for (int i = 0; i < step->mark_count; i++)
        add_face(faces, face_at(&step->marks[i]));
    put_int(tree, PRO_E_DRAFT_TWEAK_OR_INTERSEC, PRO_DRAFT_UI_TWEAK);
    put_int(tree, PRO_E_DRAFT_EXTEND, PRO_DRAFT_UI_NO_EXTEND);
    put_int(tree, PRO_E_DRAFT_SPLIT, PRO_DRAFT_UI_SPLIT_NONE);
    MUST(ProElementCollectionSet(branch(tree, PRO_E_STD_SURF_COLLECTION_APPL), faces));
    ProElement pull = branch(tree, PRO_E_DIRECTION_COMPOUND);
    put_item(pull, PRO_E_DIRECTION_REFERENCE, hinge);
    put_int(pull, PRO_E_DIRECTION_FLIP, step->reversed ^ sides ? PRO_DIRECTION_FLIP_AGAINST : PRO_DIRECTION_FLIP_ALONG);
    put_int(tree, PRO_E_DRAFT_CONSTANT_OR_VARIABLE, PRO_DRAFT_UI_CONSTANT);
    put_int(tree, PRO_E_DRAFT_INCLUDE_TANGENT, PRO_DRAFT_UI_INC_TANG);
    ProElement side = branch(tree, PRO_E_DRAFT_SIDE_1);
    put_int(side, PRO_E_DRAFT_NEUTRAL_OBJECT_TYPE_1, PRO_DRAFT_UI_PLANE);
    put_item(side, PRO_E_DRAFT_NEUTRAL_PLANE_1, hinge);
    put_int(side, PRO_E_DRAFT_DEPENDENT_1, PRO_DRAFT_UI_INDEPENDENT);
    put_real(side, PRO_E_DRAFT_ANGLE_1, step->sizes[0]);
    return tree;
}
