/* Moving and mirroring a body, by Flexible Modeling on all its faces */

static ProError collect_face(ProSurface surface, ProError filtered, ProAppData faces)
{
    ProGeomitem face;
    (void)filtered;
    MUST(ProSurfaceToGeomitem((ProSolid)model, surface, &face));
    add_face((ProCollection)faces, face);
    return PRO_TK_NO_ERROR;
}

static void put_all_faces(ProElement parent)
{
    ProCollection faces;
    MUST(ProSrfcollectionAlloc(&faces));
#ifdef SEVERAL_BODIES
    MUST(ProSolidBodySurfaceVisit(body_in_work, collect_face, faces));
#else
    MUST(ProSolidSurfaceVisit((ProSolid)model, collect_face, NULL, faces));
#endif
    MUST(ProElementCollectionSet(branch(parent, PRO_E_STD_SURF_COLLECTION_APPL), faces));
}

/* Faces that are not attached would be a quilt, and no solid. */
static ProElement put_attachment(ProElement tree, int original)
{
    ProElement options = branch(tree, PRO_E_FLEX_OPTS_CMPND);
    put_int(options, PRO_E_FLEX_TRF_SEL_ATT_GEOM, PRO_FLEXMODEL_OPT_YES);
    put_int(options, PRO_E_FLEX_ATTACH_GEOM, PRO_FLEXMODEL_OPT_YES);
    put_int(options, PRO_E_FLEX_CR_RND_GEOM, PRO_FLEXMODEL_OPT_NO);
    put_int(options, PRO_E_FLEX_KEEP_ORIG_GEOM, original);
    put_int(options, PRO_E_FLEX_PROPAGATE_TANGENCY, PRO_FLEXMODEL_OPT_NO);
    return options;
}

/* Moves along or about the axes of a coordinate system, which stays where it is. */
static void put_moves(ProElement sets, ProModelitem csys, const int *kinds, const double *amounts, int count)
{
    ProElement set = branch(sets, PRO_E_D3ELEM_SET);
    put_item(set, PRO_E_D3ELEM_PLACEMENT_REFERENCE, csys);
    put_item(set, PRO_E_D3ELEM_ORIENTATION_REFERENCE, csys);
    put_int(set, PRO_E_D3ELEM_LOCATION, PRO_D3_LOCATION_FIXED);
    ProElement moves = branch(set, PRO_E_D3ELEM_MOVES);
    for (int i = 0; i < count; i++) {
        ProElement move = branch(moves, PRO_E_D3ELEM_MOVE);
        put_int(move, PRO_E_D3ELEM_MOVE_TYPE, kinds[i]);
        put_real(move, PRO_E_D3ELEM_MOVE_VALUE, amounts[i]);
    }
}

/* A turn about the step's normal through its origin, and then its shift. */
static ProElement move_tree(const Step *step)
{
    static const int turn = PRO_D3_MOVE_TYPE_ZROTATE;
    static const int shifts[3] = {PRO_D3_MOVE_TYPE_XMOVE, PRO_D3_MOVE_TYPE_YMOVE, PRO_D3_MOVE_TYPE_ZMOVE};
    double normal[3];
    normal_of(step, normal);
    ProElement tree = tree_for(PRO_FEAT_FLEXMOVE, step->name);
    put_all_faces(branch(tree, PRO_E_FLEXMOVE_MOVED_GEOMETRY));
    put_int(tree, PRO_E_FLEXMOVE_DEFINE_METHOD, PRO_FLEXMOVE_DEF_METHOD_3D_DRAG);
    ProElement sets = branch(tree, PRO_E_D3ELEM_SETS);
    if (step->sizes[0] > 0)
        put_moves(sets, csys_for(step, normal), &turn, step->sizes, 1);
    put_moves(sets, named(PRO_CSYS, BASE_CSYS), shifts, step->shift, 3);
    ProElement options = put_attachment(tree, PRO_FLEXMODEL_OPT_NO);
    put_int(options, PRO_E_FLEX_DFLT_CONDITIONS, PRO_FLEXMODEL_OPT_YES);
    put_int(options, PRO_E_FLEX_MAINTAIN_TOPO, PRO_FLEXMODEL_OPT_YES);
    put_int(options, PRO_E_FLEX_PULL_OPTION, PRO_FLEXMODEL_PULL_NONE);
    return tree;
}

#ifdef SEVERAL_BODIES
/* A mirror of the part would take every body. */
static ProElement body_mirror_tree(const Step *step, ProModelitem plane)
{
    ProElement tree = tree_for(PRO_FEAT_GROUP_HEAD, step->name), references = branch(tree, PRO_E_MGF_REFS);
    put_all_faces(references);
    put_item(references, PRO_E_MGF_MIRROR_PLANE, plane);
    put_attachment(tree, PRO_FLEXMODEL_OPT_YES);
    return tree;
}
#endif
