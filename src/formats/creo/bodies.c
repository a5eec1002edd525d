/* Several bodies, which Creo has from version 7 */

static ProSolidBody bodies[SEVERAL_BODIES + 1];
static ProSolidBody *body_in_work;

/* The first body to be needed is the empty one that a new part has. */
static void work_in(int body)
{
    if (!bodies[body].owner && !body_in_work)
        MUST(ProSolidDefaultBodyGet((ProSolid)model, &bodies[body]));
    else if (!bodies[body].owner)
        MUST(ProSolidBodyCreate((ProSolid)model, &bodies[body]));
    body_in_work = &bodies[body];
}

static int is_in_work(ProGeomitem *item)
{
    ProSolidBody owner;
    return ProGeomitemBodyGet(item, &owner) == PRO_TK_NO_ERROR && owner.id == body_in_work->id;
}

static void put_body(ProElement tree)
{
    ProElement body = branch(tree, PRO_E_BODY);
    put_int(body, PRO_E_BODY_USE, PRO_BODY_USE_SELECTED);
    put_item(body, PRO_E_BODY_SELECT, *body_in_work);
}

static ProElement combine_tree(const Step *step)
{
    static const int kinds[3] = {PRO_MERGE_BOOL_TYPE, PRO_SUBTRACT_BOOL_TYPE, PRO_INTERSECT_BOOL_TYPE};
    ProElement tree = tree_for(PRO_FEAT_BOOLEANBODIES, step->name);
    put_int(tree, PRO_E_BOOLEAN_TYPE, kinds[step->how]);
    put_item(tree, PRO_E_TARGET_BODY, *body_in_work);
    put_item(tree, PRO_E_TOOL_BODIES, bodies[step->other]);
    if (kinds[step->how] == PRO_SUBTRACT_BOOL_TYPE)
        put_int(tree, PRO_E_KEEP_TOOLS, PRO_KEEP_TOOL_NO);
    return tree;
}

static ProElement split_tree(const Step *step, ProModelitem plane, int sides)
{
    ProElement tree = tree_for(PRO_FEAT_SPLIT_BODY, step->name);
    put_int(tree, PRO_E_SPLIT_BY_OPTION, PRO_SPLIT_BY_SPLITTING_OBJ);
    put_int(tree, PRO_E_SPLIT_BODY_TYPE, step->other ? PRO_SPLIT_BODY : PRO_TRIM_BODY);
    ProElement split = branch(tree, PRO_E_SPLIT_BODY);
    put_item(split, PRO_E_SPLIT_TARGET_BODY, *body_in_work);
    put_item(split, PRO_E_SPLIT_BODY_REF, plane);
    put_int(split, PRO_E_SPLIT_BODY_SLICE_OPT, sides ? PRO_E_SPLIT_BODY_SLICE_SECOND_OPT : PRO_E_SPLIT_BODY_SLICE_FIRST_OPT);
    put_int(split, PRO_E_SPLIT_TOOL_EXTEND_OPT, PRO_E_SPLIT_TOOL_EXTEND_OPT_NO);
    return tree;
}

static ProElement copy_tree(const Step *step)
{
    ProElement tree = tree_for(PRO_FEAT_BODY_COPY, step->name);
    put_item(tree, PRO_E_BODY_COPY_REFS, *body_in_work);
    return tree;
}

/* The body that a split or a copy has just made is the one with the greatest id. */
static void take_newest(int body)
{
    ProSolidBody *all;
    int count;
    MUST(ProSolidBodiesCollect((ProSolid)model, &all));
    MUST(ProArraySizeGet(all, &count));
    for (int i = 0; i < count; i++)
        if (i == 0 || all[i].id > bodies[body].id)
            bodies[body] = all[i];
    ProArrayFree((ProArray *)&all);
}
