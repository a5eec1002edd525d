// Unions and cuts. None alters its input, which the rebuild keeps for later edits.
#include "local.h"
#include "pruned.h"
#include "stamp.h"

#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepBndLib.hxx>

namespace inkform {
namespace {

// The kernel's cost for each tool grows with their number, so more than this go through in turns.
constexpr size_t TOOLS_AT_ONCE = 100;

void combine(BRepAlgoAPI_BooleanOperation &operation, const TopoDS_Shape &base, const std::vector<const Brep *> &tools,
             bool cut, double fuzz) {
  ShapeList arguments, others;
  arguments.Append(base);
  for (const Brep *tool : tools)
    others.Append(tool->shape);
  operation.SetOperation(cut ? BOPAlgo_CUT : BOPAlgo_FUSE);
  operation.SetArguments(arguments);
  operation.SetTools(others);
  operation.SetNonDestructive(true);
  operation.SetCheckInverted(false);
  operation.SetFuzzyValue(fuzz);
  operation.Build();
}

BrepPtr boolean_at_once(const Brep &base, const std::vector<const Brep *> &tools, bool cut, double fuzz,
                        Descents &descents) {
  auto traced = [&](const TopoDS_Shape &shape, auto &history) {
    auto result = std::make_shared<Brep>(shape, &base);
    descend_faces(descents, *result, base, 0, history);
    for (size_t tool = 0; tool < tools.size(); ++tool)
      descend_faces(descents, *result, *tools[tool], tool + 1, history);
    return result;
  };
  std::vector<Bnd_Box> boxes(tools.size());
  for (size_t tool = 0; tool < tools.size(); ++tool)
    BRepBndLib::Add(tools[tool]->shape, boxes[tool], false);
  if (Pruned pruned(base, boxes); !pruned.shape.IsNull()) {
    BRepAlgoAPI_BooleanOperation operation;
    combine(operation, pruned.shape, tools, cut, fuzz);
    // Tools that cross no face are placed by a ray, which a missing hole could mislead.
    if (!operation.HasErrors() && operation.HasModified())
      if (TopoDS_Shape whole = pruned.restored(operation); !whole.IsNull())
        return traced(whole, pruned);
  }
  BRepAlgoAPI_BooleanOperation operation;
  combine(operation, base.shape, tools, cut, fuzz);
  if (operation.HasErrors())
    throw std::runtime_error("the shapes could not be combined");
  return traced(operation.Shape(), operation);
}

// `result` is null, or else what the other tools have made of the base, with its `descents`.
BrepPtr in_turns(const Brep &base, BrepPtr result, rust::Slice<const Operand> tools, const std::vector<size_t> &places,
                 bool cut, double fuzz, Descents &descents) {
  for (size_t first = 0; first < places.size() && (!result || face_count(*result) > 0); first += TOOLS_AT_ONCE) {
    std::vector<const Brep *> some;
    for (size_t tool = first; tool < std::min(first + TOOLS_AT_ONCE, places.size()); ++tool)
      some.push_back(tools[places[tool]].brep.get());
    Descents turn;
    BrepPtr next = boolean_at_once(result ? *result : base, some, cut, fuzz, turn);
    auto own = [&](Descent it) { return Descent{it.source, places[first + it.operand - 1] + 1, it.index, it.face}; };
    descents = result ? followed(descents, turn, *result, own) : turn;
    result = next;
  }
  if (!result)
    throw std::runtime_error("there is nothing to combine");
  return result;
}

std::vector<size_t> places_of(rust::Slice<const Operand> tools) {
  std::vector<size_t> places(tools.size());
  std::iota(places.begin(), places.end(), 0);
  return places;
}

} // namespace

BrepPtr boolean(const Brep &base, rust::Slice<const Operand> tools, bool cut, double fuzz, Descents &descents) {
  return in_turns(base, nullptr, tools, places_of(tools), cut, fuzz, descents);
}

BrepPtr nearby_boolean(const Brep &base, rust::Slice<const Operand> tools, bool cut, Descents &descents) {
  std::vector<size_t> waiting = places_of(tools);
  if (BrepPtr stamped = stamp_some(base, tools, waiting, cut, descents))
    return in_turns(base, stamped, tools, waiting, cut, 0, descents);
  return tools.size() == 1 ? local_boolean(base, *tools[0].brep, cut, descents) : nullptr;
}

BrepPtr stamped(const Brep &base, rust::Slice<const Operand> tools, bool cut, Descents &descents) {
  std::vector<size_t> waiting = places_of(tools);
  BrepPtr result = stamp_some(base, tools, waiting, cut, descents);
  return waiting.empty() ? result : nullptr;
}

} // namespace inkform
