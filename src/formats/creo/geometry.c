/* Finding faces and edges, and making planes and axes */

static ProModelitem named(ProType type, const char *name)
{
    ProName wide;
    ProModelitem item;
    if (ProModelitemByNameInit(model, type, ProStringToWstring(wide, (char *)name), &item) != PRO_TK_NO_ERROR)
        stop("the part lacks a datum that BASE_PLANES or BASE_CSYS names; correct them in the program", 0);
    return item;
}

#define MOST_AT_A_POINT 8

static int items_at(const double *at, ProModelitem *items)
{
    Pro3dPnt point = {at[0], at[1], at[2]};
    ProSelection *found;
    int count, taken = 0;
    if (ProGeometryAtPointFind((ProPart)model, point, &found, &count) != PRO_TK_NO_ERROR)
        return 0;
    for (int i = 0; i < count && taken < MOST_AT_A_POINT; i++) {
        MUST(ProSelectionModelitemGet(found[i], &items[taken++]));
#ifdef SEVERAL_BODIES
        taken -= !is_in_work(&items[taken - 1]);
#endif
    }
    ProSelectionarrayFree(found);
    return taken;
}

static int is_flat(ProSurface surface)
{
    ProSrftype type;
    MUST(ProSurfaceTypeGet(surface, &type));
    return type == PRO_SRF_PLANE;
}

static int lies_in(ProSurface surface, const double *at, const double *normal)
{
    ProUvParam uv = {0, 0};
    ProVector point, first[2], second[3], own;
    if (!is_flat(surface))
        return 0;
    MUST(ProSurfaceXyzdataEval(surface, uv, point, first, second, own));
    return fabs(dot(own, normal)) > (1 - 1e-7) * sqrt(dot(own, own)) &&
           fabs(dot(point, normal) - dot(at, normal)) < SAME_PLACE;
}

static ProModelitem face_at(const Mark *mark)
{
    ProModelitem items[MOST_AT_A_POINT], face;
    for (int i = 0, count = items_at(mark->at, items); i < count; i++) {
        ProSurface sides[2] = {NULL, NULL};
        ProEdge edge, next[2];
        if (items[i].type == PRO_EDGE) {
            MUST(ProGeomitemToEdge(&items[i], &edge));
            MUST(ProEdgeNeighborsGet(edge, &next[0], &next[1], &sides[0], &sides[1]));
        } else {
            MUST(ProGeomitemToSurface(&items[i], &sides[0]));
        }
        for (int k = 0; k < 2 && sides[k]; k++)
            if (dot(mark->normal, mark->normal) > 0 ? lies_in(sides[k], mark->at, mark->normal) : !is_flat(sides[k])) {
                MUST(ProSurfaceToGeomitem((ProSolid)model, sides[k], &face));
                return face;
            }
    }
    stop("one of its faces is not where Inkform has it", 0);
    return items[0];
}

static ProError take_item(ProGeomitem *item, ProError filtered, ProAppData taken)
{
    (void)filtered;
    *(ProGeomitem *)taken = *item;
    return PRO_TK_NO_ERROR;
}

static ProModelitem datum_from(ProElement tree, ProType type, ProFeature *feature)
{
    ProModelitem item;
    MUST(create(tree, PRO_FEAT_CR_NO_OPTS, feature));
    MUST(ProFeatureGeomitemVisit(feature, type, take_item, NULL, &item));
    return item;
}

/* `axis` matters only where `from` is a coordinate system. */
static ProModelitem offset_plane(const char *name, ProModelitem from, int axis, double offset, ProFeature *feature)
{
    static const int axes[3] = {PRO_DTMPLN_OFF_CSYS_X, PRO_DTMPLN_OFF_CSYS_Y, PRO_DTMPLN_OFF_CSYS_Z};
    ProElement tree = tree_for(PRO_FEAT_DATUM, name);
    ProElement constraint = branch(branch(tree, PRO_E_DTMPLN_CONSTRAINTS), PRO_E_DTMPLN_CONSTRAINT);
    put_int(constraint, PRO_E_DTMPLN_CONSTR_TYPE, PRO_DTMPLN_OFFS);
    put_item(constraint, PRO_E_DTMPLN_CONSTR_REF, from);
    if (from.type == PRO_CSYS)
        put_int(constraint, PRO_E_DTMPLN_OFF_CSYS, axes[axis]);
    put_real(constraint, from.type == PRO_CSYS ? PRO_E_DTMPLN_OFF_CSYS_OFFSET : PRO_E_DTMPLN_CONSTR_REF_OFFSET, offset);
    return datum_from(tree, PRO_SURFACE, feature);
}

/* At a step's origin, with z along its normal: moved there, and then turned about x and about the new y. */
static ProModelitem csys_for(const Step *step, const double *normal)
{
    static const int kinds[5] = {PRO_CSYS_ORIENTMOVE_MOVE_OPT_TRAN_X, PRO_CSYS_ORIENTMOVE_MOVE_OPT_TRAN_Y,
                                 PRO_CSYS_ORIENTMOVE_MOVE_OPT_TRAN_Z, PRO_CSYS_ORIENTMOVE_MOVE_OPT_ROT_X,
                                 PRO_CSYS_ORIENTMOVE_MOVE_OPT_ROT_Y};
    const double amounts[5] = {step->origin[0], step->origin[1], step->origin[2], atan2(-normal[1], normal[2]) / DEGREE,
                               atan2(normal[0], hypot(normal[1], normal[2])) / DEGREE};
    ProFeature feature;
    ProElement tree = tree_for(PRO_FEAT_CSYS, NULL);
    ProElement origin = branch(branch(tree, PRO_E_CSYS_ORIGIN_CONSTRS), PRO_E_CSYS_ORIGIN_CONSTR);
    put_item(origin, PRO_E_CSYS_ORIGIN_CONSTR_REF, named(PRO_CSYS, BASE_CSYS));
    put_int(tree, PRO_E_CSYS_OFFSET_TYPE, PRO_CSYS_OFFSET_CARTESIAN);
    ProElement moves = branch(tree, PRO_E_CSYS_ORIENTMOVES);
    for (int i = 0; i < COUNT(kinds); i++) {
        ProElement move = branch(moves, PRO_E_CSYS_ORIENTMOVE);
        put_int(move, PRO_E_CSYS_ORIENTMOVE_MOVE_TYPE, kinds[i]);
        put_real(move, PRO_E_CSYS_ORIENTMOVE_MOVE_VAL, amounts[i]);
    }
    return datum_from(tree, PRO_CSYS, &feature);
}

/* A step's plane, and two that are square to it and to each other, for a sketch's dimensions to start from. */
typedef struct {
    ProModelitem plane, across[2];
} Stand;

/* `support` is the face or plane that it stands on, if it has one. A name is given to a new plane. */
static Stand stand_for(const Step *step, const ProModelitem *support, const char *name)
{
    Stand stand;
    ProFeature feature;
    double normal[3];
    int axis = 2;
    normal_of(step, normal);
    while (axis >= 0 && hypot(normal[(axis + 1) % 3], normal[(axis + 2) % 3]) > SAME_HEADING)
        axis--;
    ProModelitem csys = axis < 0 ? csys_for(step, normal) : named(PRO_CSYS, BASE_CSYS);
    for (int i = 0; i < 2 && step->strokes; i++)
        stand.across[i] =
            axis < 0 ? offset_plane(NULL, csys, i, 0, &feature) : named(PRO_SURFACE, BASE_PLANES[(axis + 1 + i) % 3]);
    if (support)
        stand.plane = *support;
    else if (axis < 0)
        stand.plane = offset_plane(name, csys, 2, 0, &feature);
    else if (name || fabs(step->origin[axis]) > SAME_HEADING)
        stand.plane = offset_plane(name, csys, axis, step->origin[axis], &feature);
    else
        stand.plane = named(PRO_SURFACE, BASE_PLANES[axis]);
    return stand;
}

static ProModelitem datum_plane(const Step *step, const ProModelitem *support)
{
    double normal[3];
    if (!support)
        return stand_for(step, NULL, step->name).plane;
    normal_of(step, normal);
    for (int sign = 1; sign >= -1; sign -= 2) {
        ProFeature feature;
        ProSurface surface;
        ProModelitem plane = offset_plane(step->name, *support, 0, sign * step->sizes[0], &feature);
        MUST(ProGeomitemToSurface(&plane, &surface));
        if (lies_in(surface, step->origin, normal))
            return plane;
        erase(&feature);
    }
    stop("it is not where Inkform has it", 0);
    return *support;
}

/* Along a step's normal, where two planes of its own cross. */
static void datum_axis(const Step *step)
{
    ProFeature feature;
    double normal[3];
    normal_of(step, normal);
    ProModelitem csys = csys_for(step, normal);
    ProElement tree = tree_for(PRO_FEAT_DATUM_AXIS, step->name), constraints = branch(tree, PRO_E_DTMAXIS_CONSTRAINTS);
    for (int i = 0; i < 2; i++) {
        ProElement constraint = branch(constraints, PRO_E_DTMAXIS_CONSTRAINT);
        put_int(constraint, PRO_E_DTMAXIS_CONSTR_TYPE, PRO_DTMAXIS_CONSTR_TYPE_THRU);
        put_item(constraint, PRO_E_DTMAXIS_CONSTR_REF, offset_plane(NULL, csys, i, 0, &feature));
    }
    MUST(create(tree, PRO_FEAT_CR_NO_OPTS, &feature));
}
