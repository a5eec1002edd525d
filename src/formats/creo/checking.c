/* Building, and checking each feature against Inkform's part */

static double volume(void)
{
    ProMassProperty mass;
    ProError status = ProSolidMassPropertyWithDensityGet((ProSolid)model, NULL, PRO_MP_DENS_USE_ALWAYS, 1.0, &mass);
    return status == PRO_TK_NO_ERROR ? mass.volume : 0;
}

static int attempt(const Step *step, const Stand *stand, int sides, ProFeature *feature)
{
    ProFeatStatus state;
    ProError status;
    if (step->strokes)
        status = sketched(step, stand, sides, feature);
#ifdef SEVERAL_BODIES
    else if (step->action == DO_COMBINE)
        status = create(combine_tree(step), PRO_FEAT_CR_NO_OPTS, feature);
    else if (step->action == DO_SPLIT)
        status = create(split_tree(step, stand->plane, sides), PRO_FEAT_CR_NO_OPTS, feature);
    else if (step->action == DO_COPY)
        status = create(copy_tree(step), PRO_FEAT_CR_NO_OPTS, feature);
    else if (step->action == DO_MIRROR)
        status = create(body_mirror_tree(step, stand->plane), PRO_FEAT_CR_NO_OPTS, feature);
#endif
    else if (step->action == DO_IMPORT)
        status = imported(step, feature);
    else if (step->action == DO_MOVE)
        status = create(move_tree(step), PRO_FEAT_CR_NO_OPTS, feature);
    else if (step->action == DO_HOLE)
        status = create(hole_tree(step, stand, sides), PRO_FEAT_CR_NO_OPTS, feature);
    else if (step->action == DO_DRAFT)
        status = create(draft_tree(step, stand->plane, sides), PRO_FEAT_CR_NO_OPTS, feature);
    else if (step->action == DO_MIRROR)
        status = create(mirror_tree(step, stand->plane), PRO_FEAT_CR_NO_OPTS, feature);
    else
        status = create(step->action == DO_SHELL ? shell_tree(step) : blend_tree(step), PRO_FEAT_CR_NO_OPTS, feature);
    return status == PRO_TK_NO_ERROR && ProFeatureStatusGet(feature, &state) == PRO_TK_NO_ERROR &&
           state == PRO_FEAT_ACTIVE;
}

/* Which way "side one" points is not documented, so each side is tried, starting with the last that worked. */
static void solid_feature(const Step *step, const ProModelitem *support)
{
    static int worked[DO_DRAFT + 1][2];
    int *usual = &worked[step->action][step->mark_count > 0];
    int has_sides = step->strokes || step->action == DO_HOLE || step->action == DO_DRAFT || step->action == DO_SPLIT;
    int choices = step->strokes && step->cut ? 4 : has_sides ? 2 : 1;
    double before = volume(), nearest = -1;
    char why[160] = "Creo could not make it";
    Stand stand = {0};
    if (step->action == DO_HOLE)
        stand = stand_for_hole(step, support);
    else if (choices > 1 || step->action == DO_MIRROR)
        stand = stand_for(step, support, NULL);
    /* The second round does without a witness that is only likely, and the third takes a feature that is idle. */
    for (int turn = 0; turn < 3 * choices; turn++) {
        int sides = (*usual ^ turn) % choices, leniency = turn / choices;
        int needs_witness = step->surety == SURE_WITNESS || (step->surety == LIKELY_WITNESS && leniency == 0);
        ProModelitem items[MOST_AT_A_POINT];
        ProFeature feature;
        if (attempt(step, &stand, sides, &feature)) {
            double after = volume(), miss = fmax(step->least - after, after - step->most);
            int is_idle = step->action != DO_MOVE && fabs(after - before) < 1e-9 * before;
            if (miss <= 0 && (!is_idle || leniency == 2) && (!needs_witness || items_at(step->witness, items))) {
                *usual = is_idle ? *usual : *usual / choices * choices + sides;
                return;
            }
            if (miss > 0 && (nearest < 0 || miss < nearest))
                sprintf(why, "it differs: the volume is %.7g, and should be from %.7g to %.7g", after, step->least,
                        step->most);
            else if (miss <= 0)
                strcpy(why, "it differs: the volume is right, but not its place");
            nearest = nearest < 0 ? fmax(miss, 0) : fmin(nearest, fmax(miss, 0));
        }
        erase(&feature);
    }
    stop(why, 0);
}

static void open_part(void)
{
    ProUnitsystem units;
    ProUnititem length;
    ProMdlType type;
    if (ProMdlCurrentGet(&model) != PRO_TK_NO_ERROR || ProMdlTypeGet(model, &type) != PRO_TK_NO_ERROR ||
        type != PRO_MDL_PART || volume() > 0)
        stop("open a new, empty part first", 0);
    MUST(ProMdlPrincipalunitsystemGet(model, &units));
    MUST(ProUnitsystemUnitGet(&units, PRO_UNITTYPE_LENGTH, &length));
    if (wcscmp(length.name, L"mm") != 0)
        stop("its unit is not the millimetre; start from a metric template", 0);
}

/* `planes` has room for what each step makes. */
static int build_part(const Step *steps, int count, ProModelitem *planes, const char *verdict)
{
    ProBoolean one_of_several;
    if (ProEngineerConnect("", "", "", "", PRO_B_FALSE, 30, &one_of_several, &creo) != PRO_TK_NO_ERROR) {
        fprintf(stderr, "Cannot reach Creo. Start exactly one session, and set PRO_COMM_MSG_EXE.\n");
        return 1;
    }
    open_part();
    for (int i = 0; i < count; i++) {
        const Step *step = &steps[i];
        const ProModelitem *support = step->stands_on ? &planes[step->stands_on - 1] : NULL;
        ProModelitem face;
        working_on = step->label;
        limit = step->stops_on ? &planes[step->stops_on - 1] : NULL;
#ifdef SEVERAL_BODIES
        work_in(step->body);
#endif
        int stands = step->strokes || step->action == DO_PLANE || step->action == DO_HOLE || step->action == DO_MIRROR;
        if (step->mark_count > 0 && stands) {
            face = face_at(step->marks);
            support = &face;
        }
        if (step->action == DO_PLANE)
            planes[i] = datum_plane(step, support);
        else if (step->action == DO_AXIS)
            datum_axis(step);
        else
            solid_feature(step, support);
#ifdef SEVERAL_BODIES
        if (step->action != DO_COMBINE && step->other)
            take_newest(step->other);
#endif
    }
    puts(verdict);
    ProEngineerDisconnect(&creo, 10);
    return 0;
}
