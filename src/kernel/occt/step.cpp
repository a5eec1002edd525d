// A B-rep as STEP text, and back.
#include "common.h"

#include <Interface_Check.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Message_PrinterOStream.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <StepBasic_ConversionBasedUnit.hxx>
#include <StepBasic_MeasureWithUnit.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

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

// The translator follows a unit only one step, and takes a foot of twelve inches for a millimetre.
void define_directly(const Handle(StepBasic_ConversionBasedUnit) &unit) {
  constexpr int LONGEST_CHAIN = 8;
  Handle(StepBasic_MeasureWithUnit) measure =
      Handle(StepBasic_MeasureWithUnit)::DownCast(Handle(Standard_Transient)(unit->ConversionFactor()));
  for (int step = 0; step < LONGEST_CHAIN && !measure.IsNull(); ++step) {
    auto through = Handle(StepBasic_ConversionBasedUnit)::DownCast(measure->UnitComponent().NamedUnit());
    if (through.IsNull())
      return;
    auto inner = Handle(StepBasic_MeasureWithUnit)::DownCast(Handle(Standard_Transient)(through->ConversionFactor()));
    if (inner.IsNull())
      return;
    measure->SetValueComponent(measure->ValueComponent() * inner->ValueComponent());
    measure->SetUnitComponent(inner->UnitComponent());
  }
}

} // namespace

BrepPtr read_step(rust::Str text, rust::Vec<uint64_t> &made, rust::Vec<uint64_t> &damaged) {
  auto only = quiet_translator();
  STEPControl_Reader reader;
  std::istringstream stream{std::string(text)};
  if (reader.ReadStream("import", stream) != IFSelect_RetDone)
    throw std::runtime_error("the text is not STEP");
  Handle(StepData_StepModel) model = reader.StepModel();
  for (int place = 1; place <= model->NbEntities(); ++place)
    if (auto unit = Handle(StepBasic_ConversionBasedUnit)::DownCast(model->Value(place)); !unit.IsNull())
      define_directly(unit);
  reader.TransferRoots();
  Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
  for (int place = 1; place <= model->NbEntities(); ++place) {
    const Handle(Standard_Transient) &entity = model->Value(place);
    if (!process.IsNull() && !TransferBRep::ShapeResult(process, entity).IsNull())
      made.push_back(model->IdentLabel(entity));
    if (model->Check(place, true)->HasFailed())
      damaged.push_back(model->IdentLabel(entity));
  }
  TopoDS_Shape shape = reader.OneShape();
  return std::make_shared<Brep>(shape.IsNull() ? empty_compound() : shape);
}

rust::String write_step(const Brep &brep) {
  auto only = quiet_translator();
  STEPControl_Writer writer;
  Interface_Static::SetCVal("write.step.product.name", "Part");
  // A compound of one solid would be written as an assembly.
  if (writer.Transfer(unwrapped(brep.shape), STEPControl_AsIs) != IFSelect_RetDone)
    throw std::runtime_error("the solid could not be translated");
  StepData_StepWriter printer(writer.Model());
  printer.SendModel(Handle(StepData_Protocol)::DownCast(writer.Model()->Protocol()));
  std::ostringstream text;
  printer.Print(text);
  return rust::String::lossy(text.str());
}

} // namespace inkform
