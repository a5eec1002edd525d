/* TOOLKIT's calls, passed to session.py as lines on stdout. Each is answered by a status and numbers on stdin.
 * Every handle is the number that session.py gave. */

#include "toolkit.h"
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define AS_TEXT(name) #name,
#define ID(handle) ((int)(intptr_t)(handle))
#define HANDLE(number) ((void *)(intptr_t)(number))
#define ANSWERING(target, value, ...) { ProError status = ask(__VA_ARGS__); target = value; return status; }
#define MAKING(target, ...) ANSWERING(*target, HANDLE(answer[0]), __VA_ARGS__)
#define IDLE { return PRO_TK_NO_ERROR; }

static double answer[32];
static int count;

static const char *text(int constant)
{
    static const char *names[] = {EACH_CONSTANT(AS_TEXT)};
    return constant > BEFORE_CONSTANTS && constant < AFTER_CONSTANTS ? names[constant - BEFORE_CONSTANTS - 1] : "?";
}

static ProError ask(const char *format, ...)
{
    va_list arguments;
    int status;
    va_start(arguments, format);
    printf("call ");
    vprintf(format, arguments);
    va_end(arguments);
    printf("\n");
    fflush(stdout);
    if (scanf("%d %d", &status, &count) != 2)
        exit(3);
    for (int i = 0; i < count; i++)
        if (scanf("%lf", &answer[i]) != 1)
            exit(3);
    return status;
}

/* An item is known by its number alone, whose remainder by 3 gives its type. */
static ProModelitem item_of(int id)
{
    static const ProType types[3] = {PRO_SURFACE, PRO_EDGE, PRO_CSYS};
    return (ProModelitem){types[id % 3], id, NULL};
}

wchar_t *ProStringToWstring(wchar_t *wide, char *narrow)
{
    if (swprintf(wide, sizeof(ProName) / sizeof *wide, L"%s", narrow) < 0)
        exit(4);
    return wide;
}

ProError ProArrayAlloc(int count, int size, int growth, ProArray *array) { *array = calloc(count + 1, size); IDLE }
ProError ProEngineerConnect(char *session, char *display, char *user, char *texts, ProBoolean any, unsigned seconds,
                            ProBoolean *several, ProProcessHandle *process) IDLE
ProError ProEngineerDisconnect(ProProcessHandle *process, unsigned seconds) IDLE
ProError ProMdlCurrentGet(ProMdl *model) { *model = HANDLE(1); IDLE }
ProError ProMdlTypeGet(ProMdl model, ProMdlType *type) { *type = PRO_MDL_PART; IDLE }
ProError ProMdlToModelitem(ProMdl model, ProModelitem *item) { item->id = -1; IDLE }
ProError ProMdlPrincipalunitsystemGet(ProMdl model, ProUnitsystem *units) IDLE
ProError ProUnitsystemUnitGet(ProUnitsystem *units, int type, ProUnititem *unit)
{
    ProStringToWstring(unit->name, ask("metric") == PRO_TK_NO_ERROR ? "mm" : "in");
    IDLE
}
ProError ProModelitemByNameInit(ProMdl model, ProType type, ProName name, ProModelitem *item)
    ANSWERING(*item, item_of(answer[0]), "named %ls", name)
ProError ProSolidMassPropertyWithDensityGet(ProSolid solid, wchar_t *csys, int use, double density, ProMassProperty *m)
    ANSWERING(m->volume, answer[0], "volume")

#define BODY(number) ((ProSolidBody){PRO_BODY, (int)(number), HANDLE(1)})
ProError ProSolidDefaultBodyGet(ProSolid solid, ProSolidBody *body) { *body = BODY(0); IDLE }
ProError ProSolidBodyCreate(ProSolid solid, ProSolidBody *body) ANSWERING(*body, BODY(answer[0]), "new_body")
ProError ProGeomitemBodyGet(ProGeomitem *item, ProSolidBody *body) ANSWERING(*body, BODY(answer[0]), "owner %d", item->id)
/* Only this list is ever measured, so its size is that of the last answer. */
ProError ProArraySizeGet(ProArray array, int *size) { *size = count; IDLE }
ProError ProArrayFree(ProArray *array) { free(*array); IDLE }
ProError ProSolidBodiesCollect(ProSolid solid, ProSolidBody **all)
{
    ProError status = ask("all_bodies");
    *all = calloc(count + 1, sizeof **all);
    for (int i = 0; i < count; i++)
        (*all)[i] = BODY(answer[i]);
    return status;
}
ProError ProSolidBodySurfaceVisit(ProSolidBody *body, ProSurfaceVisitAction action, ProAppData data)
{
    for (int i = 0; ask("face %d %d", body->id, i) == PRO_TK_NO_ERROR; i++)
        action(HANDLE(answer[0]), PRO_TK_NO_ERROR, data);
    IDLE
}
ProError ProSolidSurfaceVisit(ProSolid solid, ProSurfaceVisitAction action, ProSurfaceFilterAction filter, ProAppData data)
{
    return ProSolidBodySurfaceVisit(&BODY(0), action, data);
}

ProError ProSelectionAlloc(void *path, ProModelitem *item, ProSelection *made) { *made = HANDLE(item->id); IDLE }
ProError ProSelectionFree(ProSelection *selection) { *selection = NULL; IDLE }
ProError ProSelectionarrayFree(ProSelection *selections) { free(selections); IDLE }
ProError ProSelectionModelitemGet(ProSelection selection, ProModelitem *item) { *item = item_of(ID(selection)); IDLE }
ProError ProSelectionToReference(ProSelection selection, ProReference *made) { *made = (void *)selection; IDLE }
ProError ProGeomitemToEdge(ProGeomitem *item, ProEdge *edge) { *edge = HANDLE(item->id); IDLE }
ProError ProGeomitemToSurface(ProGeomitem *item, ProSurface *surface) { *surface = HANDLE(item->id); IDLE }
ProError ProSurfaceToGeomitem(ProSolid solid, ProSurface face, ProGeomitem *item) { *item = item_of(ID(face)); IDLE }
ProError ProSurfaceTypeGet(ProSurface surface, ProSrftype *type)
{
    *type = ask("plane %d", ID(surface)) == PRO_TK_NO_ERROR ? PRO_SRF_PLANE : PRO_SRF_CYL;
    IDLE
}
ProError ProSurfaceXyzdataEval(ProSurface surface, ProUvParam uv, ProVector point, ProVector first[2],
                               ProVector second[3], ProVector normal)
{
    ProError status = ask("plane %d", ID(surface));
    for (int i = 0; i < 3; i++)
        point[i] = answer[i], normal[i] = answer[3 + i];
    return status;
}
ProError ProEdgeNeighborsGet(ProEdge edge, ProEdge *next, ProEdge *other, ProSurface *left, ProSurface *right)
{
    ProError status = ask("neighbours %d", ID(edge));
    *left = HANDLE(answer[0]), *right = HANDLE(answer[1]);
    return status;
}
ProError ProGeometryAtPointFind(ProPart part, Pro3dPnt at, ProSelection **found, int *found_count)
{
    ProError status = ask("at %.17g %.17g %.17g", at[0], at[1], at[2]);
    *found_count = count;
    *found = calloc(count + 1, sizeof **found);
    for (int i = 0; i < count; i++)
        (*found)[i] = HANDLE(answer[i]);
    return status;
}

ProError ProElementAlloc(ProElemId id, ProElement *made) MAKING(made, "element %s", text(id))
ProError ProElementFree(ProElement *element) { *element = NULL; IDLE }
ProError ProElementDecimalsSet(ProElement element, int decimals) IDLE
ProError ProElementHoleThreadSeriesSet(ProElement tree, ProMdl model, wchar_t *name) { return ask("series %ls", name); }
ProError ProElementHoleScrewSizeSet(ProElement tree, ProMdl model, wchar_t *name) { return ask("screw :%ls", name); }
ProError ProElementIntegerSet(ProElement e, int value) { return ask("put %d %s", ID(e), text(value)); }
ProError ProElementDoubleSet(ProElement e, double value) { return ask("put %d %.17g", ID(e), value); }
ProError ProElementWstringSet(ProElement e, wchar_t *value) { return ask("put %d %ls", ID(e), value); }
ProError ProElementReferenceSet(ProElement e, ProReference value) { return ask("put %d %d", ID(e), ID(value)); }
ProError ProElementCollectionSet(ProElement e, ProCollection value) { return ask("gather %d %d", ID(e), ID(value)); }
ProError ProElementReferencesSet(ProElement e, ProReference *references)
{
    while (*references)
        ask("include %d %d", ID(e), ID(*references++));
    IDLE
}
ProError ProElementSpecialvalueGet(ProElement e, void *options, ProAppData *made) MAKING(made, "section %d", ID(e))
ProError ProElemtreeElementAdd(ProElement to, ProElempath path, ProElement e) { return ask("add %d %d", ID(to), ID(e)); }
ProError ProElemtreeElementGet(ProElement tree, ProElempath path, ProElement *e) MAKING(e, "get %d %d", ID(tree), ID(path))
ProError ProElempathAlloc(ProElempath *made) MAKING(made, "element path")
ProError ProElempathFree(ProElempath *path) { *path = NULL; IDLE }
ProError ProElempathDataSet(ProElempath path, ProElempathItem *items, int count)
{
    for (int i = 0; i < count; i++)
        ask("include %d %s", ID(path), text(items[i].path_item.elem_id));
    IDLE
}

ProError ProCrvcollectionAlloc(ProCollection *made) MAKING(made, "element edges")
ProError ProCrvcollinstrAlloc(int type, ProCrvcollinstr *made) MAKING(made, "element %s", text(type))
ProError ProCrvcollinstrReferenceAdd(ProCrvcollinstr i, ProReference r) { return ask("include %d %d", ID(i), ID(r)); }
ProError ProCrvcollectionInstructionAdd(ProCollection c, ProCrvcollinstr i) { return ask("gather %d %d", ID(c), ID(i)); }
ProError ProSrfcollectionAlloc(ProCollection *made) MAKING(made, "element faces")
ProError ProSrfcollinstrAlloc(int type, ProBoolean include, ProSrfcollinstr *made) MAKING(made, "element %s", text(type))
ProError ProSrfcollrefAlloc(int type, ProReference reference, ProSrfcollref *made) { *made = (void *)reference; IDLE }
ProError ProSrfcollinstrReferenceAdd(ProSrfcollinstr i, ProSrfcollref r) { return ask("include %d %d", ID(i), ID(r)); }
ProError ProSrfcollectionInstructionAdd(ProCollection c, ProSrfcollinstr i) { return ask("gather %d %d", ID(c), ID(i)); }

ProError ProFeatureWithoptionsCreate(ProSelection model, ProElement tree, ProFeatureCreateOptions *options, int flags,
                                     ProFeature *feature, ProErrorlist *errors)
    ANSWERING(feature->id, answer[0], "create %d %s", ID(tree), text(options[0]))
ProError ProFeatureWithoptionsRedefine(void *path, ProFeature *feature, ProElement tree,
                                       ProFeatureCreateOptions *options, int flags, ProErrorlist *errors)
{
    return ask("regenerate %d", ID(tree));
}
ProError ProFeatureElemtreeExtract(ProFeature *feature, void *path, int options, ProElement *tree)
{
    *tree = HANDLE(feature->id);
    IDLE
}
ProError ProFeatureElemtreeFree(ProFeature *feature, ProElement tree) IDLE
ProError ProFeatureDelete(ProSolid solid, int *ids, int count, ProFeatureDeleteOptions *options, int option_count)
{
    return ask("delete %d", ids[0]);
}
ProError ProFeatureStatusGet(ProFeature *feature, ProFeatStatus *state)
{
    *state = ask("active %d", feature->id) == PRO_TK_NO_ERROR ? PRO_FEAT_ACTIVE : PRO_FEAT_UNREGENERATED;
    IDLE
}
ProError ProFeatureGeomitemVisit(ProFeature *feature, ProType type, ProGeomitemAction action, ProGeomitemFilter filter,
                                 ProAppData data)
{
    ProError status = ask("datum %d", feature->id);
    ProGeomitem item = item_of(answer[0]);
    return status == PRO_TK_NO_ERROR && item.type == type ? action(&item, status, data) : PRO_TK_E_NOT_FOUND;
}

ProError ProIntfDataSourceInit(int type, void *path, ProIntfDataSource *source) { source->path = path; IDLE }
ProError ProIntfDataSourceClean(ProIntfDataSource *source) IDLE
ProError ProImportfeatCreate(ProSolid solid, ProIntfDataSource *source, ProCsys csys, ProImportfeatAttr *options,
                             ProFeature *feature)
    ANSWERING(feature->id, answer[0], "import_step %ls %d %d", source->path, options->cut_or_add,
              options->body_use_opt == PRO_IMPORT_BODY_USE_SELECTED ? ID(options->body_arr[0]) : 0)
ProError ProModelitemNameSet(ProModelitem *item, ProName name) IDLE

ProError ProSecerrorAlloc(ProWSecerror *errors) IDLE
ProError ProSecerrorFree(ProWSecerror *errors) IDLE
ProError ProSectionAutodim(ProSection section, ProWSecerror *errors) { return ask("dimension %d", ID(section)); }
ProError ProSectionRegenerate(ProSection section, ProWSecerror *errors) IDLE
ProError ProSectionEntityConstructionSet(ProSection section, int id, ProBoolean is_construction) IDLE
ProError ProSectionEntityFromProjection(ProSection section, ProSelection plane, int *id)
{
    return ask("project %d %d", ID(section), ID(plane));
}
ProError ProSectionLocationGet(ProSection section, ProMatrix location)
{
    ProError status = ask("location %d", ID(section));
    for (int i = 0; i < 12; i++)
        location[i / 3][i % 3] = answer[i];
    return status;
}
ProError ProSectionEntityAdd(ProSection section, Pro2dEntdef *entity, int *id)
{
    const char *format = "draw %d %s %.17g %.17g %.17g %.17g %.17g", *kind = text(entity->type);
    Pro2dArcdef *arc = (void *)entity;
    Pro2dCircledef *circle = (void *)entity;
    Pro2dLinedef *line = (void *)entity;
    *id = 1;
    if (entity->type == PRO_2D_ARC)
        return ask(format, ID(section), kind, arc->center[0], arc->center[1], arc->radius, arc->start_angle,
                   arc->end_angle);
    if (entity->type == PRO_2D_CIRCLE)
        return ask(format, ID(section), kind, circle->center[0], circle->center[1], circle->radius, 0.0, 0.0);
    return ask(format, ID(section), kind, line->end1[0], line->end1[1], line->end2[0], line->end2[1], 0.0);
}
