// A body as STEP text, and back.
#include "common.h"

#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Message_PrinterOStream.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>

#include <mutex>
#include <sstream>

namespace inkform {
namespace {

// The translator keeps its settings in globals, and prints to stdout, which is for results.
std::unique_lock<std::mutex> quiet_translator() {
  static std::mutex translator;
  std::unique_lock<std::mutex> only(translator);
  Message::DefaultMessenger()->RemovePrinters(STANDARD_TYPE(Message_PrinterOStream));
  return only;
}

} // namespace

BodyPtr read_step(rust::Str text) {
  auto only = quiet_translator();
  STEPControl_Reader reader;
  std::istringstream stream{std::string(text)};
  if (reader.ReadStream("import", stream) != IFSelect_RetDone)
    throw std::runtime_error("the text is not STEP");
  reader.TransferRoots();
  TopoDS_Shape shape = reader.OneShape();
  return std::make_shared<Body>(shape.IsNull() ? empty_compound() : shape);
}

rust::String write_step(const Body &body) {
  auto only = quiet_translator();
  STEPControl_Writer writer;
  Interface_Static::SetCVal("write.step.product.name", "Part");
  // A compound of one solid would be written as an assembly.
  TopTools_IndexedMapOfShape solids;
  TopExp::MapShapes(body.shape, TopAbs_SOLID, solids);
  if (writer.Transfer(solids.Extent() == 1 ? solids(1) : body.shape, STEPControl_AsIs) != IFSelect_RetDone)
    throw std::runtime_error("the solid could not be translated");
  StepData_StepWriter printer(writer.Model());
  printer.SendModel(Handle(StepData_Protocol)::DownCast(writer.Model()->Protocol()));
  std::ostringstream text;
  printer.Print(text);
  return rust::String::lossy(text.str());
}

} // namespace inkform
