/* Builds a part in Creo Parametric, feature by feature. Written by Inkform; not yet run in Creo.
 *
 * Compile it as an asynchronous Creo TOOLKIT program, open an empty part in millimetres, and run it.
 * The part's features are in the table at the end. Lengths are millimetres and angles degrees.
 */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include <ProToolkit.h>
#include <Pro2dEntdef.h>
#include <ProArray.h>
#include <ProChamfer.h>
#include <ProCore.h>
#include <ProCrvcollection.h>
#include <ProD3Elem.h>
#include <ProDirection.h>
#include <ProDraft.h>
#include <ProDtmAxis.h>
#include <ProDtmCsys.h>
#include <ProDtmPln.h>
#include <ProEdge.h>
#include <ProElemId.h>
#include <ProElement.h>
#include <ProElempath.h>
#include <ProExtrude.h>
#include <ProFeatForm.h>
#include <ProFeatType.h>
#include <ProFeature.h>
#include <ProFlexMove.h>
#include <ProGeomitem.h>
#include <ProHole.h>
#include <ProImportfeat.h>
#include <ProIntfData.h>
#include <ProMdl.h>
#include <ProMdlUnits.h>
#include <ProMirror.h>
#include <ProModelitem.h>
#include <ProReference.h>
#include <ProRevolve.h>
#include <ProRound.h>
#include <ProSecerror.h>
#include <ProSection.h>
#include <ProSelection.h>
#include <ProShell.h>
#include <ProSolid.h>
#include <ProSrfcollection.h>
#include <ProStdSection.h>
#include <ProSurface.h>
#include <ProUtil.h>
#ifdef SEVERAL_BODIES
#include <ProBodyCopy.h>
#include <ProBodyOpts.h>
#include <ProBooleanBodies.h>
#include <ProFlexMirror.h>
#include <ProSolidBody.h>
#include <ProSplitbody.h>
#endif

/* Your template's names for the planes square to x, y and z, and for its coordinate system. */
static const char *const BASE_PLANES[3] = {"RIGHT", "TOP", "FRONT"};
static const char *const BASE_CSYS = "PRT_CSYS_DEF";

#define SAME_PLACE 1e-3 /* Well over Creo's usual accuracy, and under any real detail. */
#define SAME_HEADING 1e-9
#define DEGREE (3.14159265358979323846 / 180)
#define THROUGH_ALL (-1.0)
#define UP_TO_NEXT (-2.0)
#define SYMMETRIC (-3.0) /* As a second size: half of the first lies on each side. */
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

typedef enum {
    DO_PLANE, DO_AXIS, DO_EXTRUDE, DO_REVOLVE, DO_IMPORT, DO_HOLE, DO_ROUND, DO_CHAMFER, DO_BEVEL, DO_SLOPE, DO_SHELL,
    DO_COMBINE, DO_SPLIT, DO_COPY, DO_MOVE, DO_MIRROR, DO_DRAFT
} Action;
typedef enum { A_LINE, AN_AXIS, AN_ARC, A_CIRCLE } Outline;
typedef enum { NO_WITNESS, LIKELY_WITNESS, SURE_WITNESS } Surety;

/* In the sketch's own coordinates. An arc runs counter-clockwise; a circle starts anywhere on its rim. */
typedef struct {
    Outline kind;
    double start[2], end[2], centre[2];
} Stroke;

/* A point on an edge. For a face it is on the rim, and `normal` is zero unless the face is flat. */
typedef struct {
    double at[3], normal[3];
} Mark;

/* A tapped hole. Its step's sizes are its diameter and its depth, which is negative if it goes through all. */
typedef struct {
    const char *series, *size;             /* As Creo's hole tables have them. */
    double depth, tip_angle;               /* A thread of no depth runs right through. */
    double counterbore[2], countersink[2]; /* A diameter, then a depth or an angle. */
} Tap;

typedef struct {
    Action action;
    const char *name;  /* As Creo allows it. */
    const char *label; /* As Inkform has it. */
    int cut, reversed;
    double sizes[2];
    double origin[3], x[3], y[3];
    double shift[3];
    const char *file; /* A STEP file in Creo's working directory. */
    int stands_on; /* The number, from 1, of the step that made its plane; or 0. */
    int stops_on;  /* Likewise, of the plane that it goes up to. */
    int body;      /* Among several bodies, the number from 1 of the one that it changes. */
    int other;     /* Likewise, the one that it uses up, splits off or makes as a copy. */
    int how;       /* For a combination: 0 to join, 1 to cut and 2 to intersect. */
    const Stroke *strokes;
    int stroke_count;
    Tap tap;
    const Mark *marks;
    int mark_count;
    double least, most; /* The part's volume afterwards. */
    Surety surety;
    double witness[3]; /* A point that should then be on the part, and tells the two directions apart. */
} Step;

static ProProcessHandle creo;
static ProMdl model;
static const ProModelitem *limit; /* The plane that the step in hand goes up to, if any. */
static const char *working_on = "The part";

static void stop(const char *why, int code)
{
    fprintf(stderr, code ? "%s: %s gave error %d.\n" : "%s: %s.\n", working_on, why, code);
    ProEngineerDisconnect(&creo, 10);
    exit(1);
}

static void must(ProError status, const char *call)
{
    if (status != PRO_TK_NO_ERROR)
        stop(call, status);
}
#define MUST(call) must(call, #call)

static double dot(const double *a, const double *b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static void normal_of(const Step *step, double *normal)
{
    for (int i = 0; i < 3; i++)
        normal[i] = step->x[(i + 1) % 3] * step->y[(i + 2) % 3] - step->x[(i + 2) % 3] * step->y[(i + 1) % 3];
}

/* Element trees */

static ProElement branch(ProElement parent, ProElemId id)
{
    ProElement element;
    MUST(ProElementAlloc(id, &element));
    if (parent)
        MUST(ProElemtreeElementAdd(parent, NULL, element));
    return element;
}

static void put_int(ProElement parent, ProElemId id, int value)
{
    MUST(ProElementIntegerSet(branch(parent, id), value));
}

static void put_real(ProElement parent, ProElemId id, double value)
{
    ProElement element = branch(parent, id);
    MUST(ProElementDecimalsSet(element, 9));
    MUST(ProElementDoubleSet(element, value));
}

static ProSelection selection_of(ProModelitem item)
{
    ProSelection selection;
    MUST(ProSelectionAlloc(NULL, &item, &selection));
    return selection;
}

static ProReference reference_to(ProModelitem item)
{
    ProSelection selection = selection_of(item);
    ProReference reference;
    MUST(ProSelectionToReference(selection, &reference));
    ProSelectionFree(&selection);
    return reference;
}

static void put_item(ProElement parent, ProElemId id, ProModelitem item)
{
    MUST(ProElementReferenceSet(branch(parent, id), reference_to(item)));
}

static ProElement tree_for(int type, const char *name)
{
    ProElement tree = branch(NULL, PRO_E_FEATURE_TREE);
    ProName wide;
    put_int(tree, PRO_E_FEATURE_TYPE, type);
    if (name)
        MUST(ProElementWstringSet(branch(tree, PRO_E_STD_FEATURE_NAME), ProStringToWstring(wide, (char *)name)));
    return tree;
}

/* The element at the end of a path, which is added to the root if it is missing. */
static ProElement element_at(ProElement tree, const ProElemId *ids, int depth)
{
    ProElempathItem items[2];
    ProElempath path;
    ProElement element;
    for (int i = 0; i < depth; i++) {
        items[i].type = PRO_ELEM_PATH_ITEM_TYPE_ID;
        items[i].path_item.elem_id = ids[i];
    }
    MUST(ProElempathAlloc(&path));
    MUST(ProElempathDataSet(path, items, depth));
    if (ProElemtreeElementGet(tree, path, &element) != PRO_TK_NO_ERROR)
        element = branch(tree, ids[depth - 1]);
    ProElempathFree(&path);
    return element;
}

static ProFeatureCreateOptions *options_of(ProFeatureCreateOptions option)
{
    static ProFeatureCreateOptions *options;
    if (!options)
        MUST(ProArrayAlloc(1, sizeof *options, 1, (ProArray *)&options));
    options[0] = option;
    return options;
}

/* Frees the tree. The feature's id stays negative if Creo made nothing. */
static ProError create(ProElement tree, ProFeatureCreateOptions option, ProFeature *feature)
{
    ProModelitem whole;
    ProErrorlist errors;
    MUST(ProMdlToModelitem(model, &whole));
    ProSelection selection = selection_of(whole);
    feature->id = -1;
    ProError status =
        ProFeatureWithoptionsCreate(selection, tree, options_of(option), PRO_REGEN_NO_FLAGS, feature, &errors);
    ProSelectionFree(&selection);
    ProElementFree(&tree);
    return status;
}

static void erase(ProFeature *feature)
{
    ProFeatureDeleteOptions option = PRO_FEAT_DELETE_NO_OPTS;
    if (feature->id >= 0)
        ProFeatureDelete((ProSolid)model, &feature->id, 1, &option, 1);
}
