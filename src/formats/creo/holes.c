/* Tapped holes. Each is aligned with two datum planes through its axis, so no distance can have the wrong sign. */

static Stand stand_for_hole(const Step *step, const ProModelitem *support)
{
    Stand stand;
    ProFeature feature;
    double normal[3];
    normal_of(step, normal);
    ProModelitem csys = csys_for(step, normal);
    for (int i = 0; i < 2; i++)
        stand.across[i] = offset_plane(NULL, csys, i, 0, &feature);
    stand.plane = support ? *support : offset_plane(NULL, csys, 2, 0, &feature);
    return stand;
}

/* A size that is not in this Creo's tables leaves the hole with no thread. */
static void put_screw(ProElement tree, ProElement hole, const Tap *tap)
{
    ProName series, size;
    ProElement type = branch(hole, PRO_E_HLE_TYPE_NEW);
    MUST(ProElementIntegerSet(type, PRO_HLE_NEW_TYPE_STANDARD));
    put_int(hole, PRO_E_HLE_STAN_TYPE, PRO_HLE_TAPPED_TYPE);
    put_int(hole, PRO_E_HLE_THRDSERIS, 0);
    put_int(hole, PRO_E_HLE_FITTYPE, PRO_HLE_CLOSE_FIT);
    put_int(hole, PRO_E_HLE_SCREWSIZE, 0);
    ProStringToWstring(series, (char *)tap->series);
    ProStringToWstring(size, (char *)tap->size);
    int is_known = ProElementHoleThreadSeriesSet(tree, model, series) == PRO_TK_NO_ERROR &&
                   ProElementHoleScrewSizeSet(tree, model, size) == PRO_TK_NO_ERROR;
    if (!is_known) {
        fprintf(stderr, "%s: Creo's tables have no %s, so it has no thread.\n", working_on, tap->size);
        MUST(ProElementIntegerSet(type, PRO_HLE_CUSTOM_TYPE));
    }
    put_int(hole, PRO_E_HLE_ADD_THREAD, is_known ? PRO_HLE_ADD_THREAD : PRO_HLE_NO_THREAD);
    put_int(hole, PRO_E_HLE_THRD_DEPTH, tap->depth > 0 ? PRO_HLE_VARIABLE_THREAD : PRO_HLE_THRU_THREAD);
    if (tap->depth > 0)
        put_real(hole, PRO_E_HLE_THRDDEPTH, tap->depth);
}

static ProElement hole_tree(const Step *step, const Stand *stand, int sides)
{
    const Tap *tap = &step->tap;
    ProElement tree = tree_for(PRO_FEAT_HOLE, step->name);
    put_int(tree, PRO_E_FEATURE_FORM, PRO_HLE_TYPE_STRAIGHT);
    ProElement hole = branch(tree, PRO_E_HLE_COM);
    put_screw(tree, hole, tap);
    put_real(hole, PRO_E_HLE_HOLEDIAM, step->sizes[0]);
    put_int(hole, PRO_E_HLE_DEPTH, step->sizes[1] > 0 ? PRO_HLE_STD_VAR_DEPTH : PRO_HLE_STD_THRU_ALL_DEPTH);
    if (step->sizes[1] > 0) {
        put_real(hole, PRO_E_HLE_DRILLDEPTH, step->sizes[1]);
        put_real(hole, PRO_E_HLE_DRILLANGLE, tap->tip_angle);
        put_int(hole, PRO_E_HLE_DEPTH_DIM_TYPE, PRO_HLE_DEP_SHOULDER_DIM_SCHEME);
    }
    put_int(hole, PRO_E_HLE_ADD_CBORE, tap->counterbore[0] > 0 ? PRO_HLE_ADD_CBORE : PRO_HLE_NO_CBORE);
    if (tap->counterbore[0] > 0) {
        put_real(hole, PRO_E_HLE_CBOREDIAM, tap->counterbore[0]);
        put_real(hole, PRO_E_HLE_CBOREDEPTH, tap->counterbore[1]);
    }
    put_int(hole, PRO_E_HLE_ADD_CSINK, tap->countersink[0] > 0 ? PRO_HLE_ADD_CSINK : PRO_HLE_NO_CSINK);
    if (tap->countersink[0] > 0) {
        put_real(hole, PRO_E_HLE_CSINKDIAM, tap->countersink[0]);
        put_real(hole, PRO_E_HLE_CSINKANGLE, tap->countersink[1]);
    }
    put_int(hole, PRO_E_HLE_CRDIR_FLIP, sides ? PRO_HLE_CR_IN_SIDE_TWO : PRO_HLE_CR_IN_SIDE_ONE);
    ProElement placement = branch(tree, PRO_E_HLE_PLACEMENT);
    put_item(placement, PRO_E_HLE_PRIM_REF, stand->plane);
    put_int(placement, PRO_E_HLE_PL_TYPE, PRO_HLE_PL_TYPE_LIN);
    put_item(placement, PRO_E_HLE_DIM_REF1, stand->across[0]);
    put_int(placement, PRO_E_HLE_PLC_ALIGN_OPT1, PRO_HLE_PLC_ALIGN);
    put_item(placement, PRO_E_HLE_DIM_REF2, stand->across[1]);
    put_int(placement, PRO_E_HLE_PLC_ALIGN_OPT2, PRO_HLE_PLC_ALIGN);
    return tree;
}
