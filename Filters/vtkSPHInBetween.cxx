#include "Filters/vtkSPHInBetween.h"

#include <vtkCellData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkIdList.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <utility>

#include "Core/Error.h"
#include "Filters/Amending.h"
#include "Filters/BlockCopies.h"
#include "Input/Analyses/StepPair.h"
#include "Input/Vertices.h"

using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

constexpr int mostFrames = 1000;

using Blocks = std::array<vtkPointSet*, 2>;

/// Copies the arrays that cannot be blended, such as IDs and types, unless a step with rows lacks them.
void copyOtherArrays(const Blocks& blocks, const std::array<sph::Indices, 2>& rows, vtkPointData* output) {
  std::array<vtkNew<vtkIdList>, 2> lists;
  for (const int step : {0, 1}) {
    lists[step]->SetNumberOfIds(static_cast<vtkIdType>(rows[step].size()));
    std::copy(rows[step].begin(), rows[step].end(), lists[step]->begin());
  }
  vtkPointData* model = blocks[rows[0].empty() ? 1 : 0]->GetPointData();
  for (int index = 0; index < model->GetNumberOfArrays(); ++index) {
    vtkAbstractArray* first = model->GetAbstractArray(index);
    const char* name = first->GetName();
    if (!name || output->HasArray(name)) {
      continue;
    }
    vtkAbstractArray* last = rows[1].empty() ? first : blocks[1]->GetPointData()->GetAbstractArray(name);
    if (!last || last->GetDataType() != first->GetDataType() ||
        last->GetNumberOfComponents() != first->GetNumberOfComponents()) {
      continue;
    }
    const auto copy = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(first->GetDataType()));
    copy->SetName(name);
    copy->SetNumberOfComponents(first->GetNumberOfComponents());
    copy->SetNumberOfTuples(lists[0]->GetNumberOfIds() + lists[1]->GetNumberOfIds());
    vtkIdType next = 0;
    for (const int step : {0, 1}) {
      for (const vtkIdType row : *lists[step]) {
        copy->SetTuple(next++, row, step == 0 ? first : last);
      }
    }
    output->AddArray(copy);
  }
}

/// Replaces each leaf of a copy of `model` by what `make` gives for its number, which may be null.
template <typename Make>
void fillLike(vtkDataObject* model, vtkDataObject* output, const Make& make) {
  auto* tree = vtkCompositeDataSet::SafeDownCast(output);
  if (!tree) {
    if (const vtkSmartPointer<vtkPolyData> whole = make(0)) {
      output->ShallowCopy(whole);
    }
    return;
  }
  auto* from = vtkCompositeDataSet::SafeDownCast(model);
  tree->CopyStructure(from);
  tree->GetFieldData()->ShallowCopy(model->GetFieldData());
  const auto leaf = vtk::TakeSmartPointer(from->NewIterator());
  leaf->SkipEmptyNodesOff();
  for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem()) {
    tree->SetDataSet(leaf, make(leaf->GetCurrentFlatIndex()));
  }
}

}  // namespace

struct vtkSPHInBetween::vtkInternals {
  struct Step {
    vtkSmartPointer<vtkDataObject> Data;
    sph::HostData Host;
  };

  double Time = 0;
  /// The one or two steps around that time.
  std::vector<double> Needed;
  /// The step that the input was last asked for.
  double Asked = 0;
  std::map<double, Step> Kept;
  std::optional<sph::StepPair> Pair;
  /// What `Kept` holds for: the pipeline's time of change, the piece and the number of pieces.
  std::tuple<vtkMTimeType, int, int> Version;
  bool Continues = false;

  std::optional<double> Lacking() const {
    const auto found = std::find_if(this->Needed.begin(), this->Needed.end(),
                                    [&](double time) { return this->Kept.count(time) == 0; });
    return found == this->Needed.end() ? std::nullopt : std::optional(*found);
  }

  void Choose(const double* first, const double* last) {
    const double* later = std::lower_bound(first, last, this->Time);
    const std::vector<double> needed = first == last   ? std::vector{this->Time}
                                       : later == last ? std::vector{last[-1]}
                                       : later == first || *later == this->Time
                                           ? std::vector{*later}
                                           : std::vector{later[-1], *later};
    if (needed != this->Needed) {
      this->Pair.reset();
      this->Needed = needed;
    }
    for (auto step = this->Kept.begin(); step != this->Kept.end();) {
      step = std::count(needed.begin(), needed.end(), step->first) > 0 ? std::next(step)
                                                                       : this->Kept.erase(step);
    }
  }

  /// The block with a number in each needed step, or null.
  std::map<unsigned, Blocks> BlocksById() const {
    std::map<unsigned, Blocks> blocks;
    for (std::size_t step = 0; step < this->Needed.size(); ++step) {
      for (const sph::DataBlock& block : sph::blocksOf(this->Kept.at(this->Needed[step]).Data)) {
        blocks[block.id()][step] = block.points();
      }
    }
    return blocks;
  }

  void FillWithStep(vtkDataObject* output) const {
    const std::map<unsigned, Blocks> blocks = this->BlocksById();
    vtkDataObject* step = this->Kept.at(this->Needed[0]).Data;
    fillLike(step, output, [&](unsigned id) -> vtkSmartPointer<vtkPolyData> {
      if (blocks.count(id) == 0) {
        return nullptr;
      }
      vtkPointSet* block = blocks.at(id)[0];
      auto copy = vtkSmartPointer<vtkPolyData>::New();
      copy->ShallowCopy(block);
      if (!block->IsA("vtkPolyData")) {
        sph::addVertices(copy);
        if (block->GetNumberOfCells() != block->GetNumberOfPoints()) {
          copy->GetCellData()->Initialize();
        }
      }
      return copy;
    });
  }

  void FillBetween(sph::Amendment& amendment, vtkDataObject* output) const {
    const std::map<unsigned, Blocks> blocks = this->BlocksById();
    const sph::StepPair::Rows& rows = this->Pair->rows();
    std::size_t filled = 0;
    fillLike(this->Kept.at(this->Needed[0]).Data, output, [&](unsigned id) -> vtkSmartPointer<vtkPolyData> {
      if (rows.count(id) == 0) {
        return nullptr;
      }
      const Blocks& both = blocks.at(id);
      auto block = vtkSmartPointer<vtkPolyData>::New();
      block->GetFieldData()->ShallowCopy(both[both[0] ? 0 : 1]->GetFieldData());
      sph::amendBlock(block, id, amendment);
      copyOtherArrays(both, rows.at(id), block->GetPointData());
      sph::addVertices(block);
      ++filled;
      return block;
    });
    if (filled < rows.size()) {
      throw sph::Error("the later step has blocks that the earlier one lacks. Apply Merge Blocks first.");
    }
    sph::addUnits(output, amendment.units);
  }
};

vtkStandardNewMacro(vtkSPHInBetween);

vtkSPHInBetween::vtkSPHInBetween()
    : vtkSPHFilter("SPH In Between", 0), Internals(std::make_unique<vtkInternals>()) {}

vtkSPHInBetween::~vtkSPHInBetween() = default;

int vtkSPHInBetween::RequestDataObject(vtkInformation* request, vtkInformationVector** inputs,
                                       vtkInformationVector* outputs) {
  if (vtkCompositeDataSet::GetData(inputs[0])) {
    return this->Superclass::RequestDataObject(request, inputs, outputs);
  }
  if (!vtkPolyData::GetData(outputs)) {
    outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkPolyData>());
  }
  return 1;
}

void vtkSPHInBetween::Check() const {
  if (this->FramesBetween < 0 || this->FramesBetween > mostFrames) {
    throw sph::Error("Frames Between is " + std::to_string(this->FramesBetween) +
                     ". Set it from 0 to 1,000.");
  }
}

int vtkSPHInBetween::RequestInformation(vtkInformation*, vtkInformationVector** inputs,
                                        vtkInformationVector* outputs) {
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  const double* steps = input->Get(Pipeline::TIME_STEPS());
  const int count = input->Length(Pipeline::TIME_STEPS()),
            parts = std::clamp(this->FramesBetween, 0, mostFrames) + 1;
  std::vector<double> times;
  for (int step = 0; step < count; ++step) {
    times.push_back(steps[step]);
    for (int part = 1; part < parts && step + 1 < count; ++part) {
      times.push_back(steps[step] + (steps[step + 1] - steps[step]) * part / parts);
    }
  }
  if (!times.empty()) {
    outputs->GetInformationObject(0)->Set(Pipeline::TIME_STEPS(), times.data(),
                                          static_cast<int>(times.size()));
  }
  return 1;
}

int vtkSPHInBetween::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                         vtkInformationVector* outputs) {
  vtkInternals& state = *this->Internals;
  vtkInformation *input = inputs[0]->GetInformationObject(0), *output = outputs->GetInformationObject(0);
  const std::tuple version(vtkDemandDrivenPipeline::SafeDownCast(this->GetExecutive())->GetPipelineMTime(),
                           output->Get(Pipeline::UPDATE_PIECE_NUMBER()),
                           output->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()));
  if (std::exchange(state.Version, version) != version) {
    state.Pair.reset();
    state.Kept.clear();
  }
  const double* steps = input->Get(Pipeline::TIME_STEPS());
  const int count = input->Length(Pipeline::TIME_STEPS());
  const double asked =
      output->Has(Pipeline::UPDATE_TIME_STEP()) ? output->Get(Pipeline::UPDATE_TIME_STEP()) : sph::missing;
  state.Time = sph::known(asked) ? asked : count > 0 ? steps[0] : 0;
  state.Choose(steps, steps + count);
  // With both steps at hand, the input is asked for the one that it holds.
  state.Asked = state.Lacking().value_or(state.Asked);
  input->Set(Pipeline::UPDATE_TIME_STEP(), state.Asked);
  return this->Superclass::RequestUpdateExtent(request, inputs, outputs);
}

int vtkSPHInBetween::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                 vtkInformationVector* outputs) {
  vtkInternals& state = *this->Internals;
  state.Continues = false;
  const int result = this->Superclass::RequestData(request, inputs, outputs);
  if (state.Continues) {
    request->Set(Pipeline::CONTINUE_EXECUTING(), 1);
  } else {
    request->Remove(Pipeline::CONTINUE_EXECUTING());
    vtkDataObject::GetData(outputs)->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), state.Time);
  }
  return result;
}

void vtkSPHInBetween::Execute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                              const sph::Ranks& ranks) {
  vtkInternals& state = *this->Internals;
  if (state.Lacking() == state.Asked) {
    vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
    const auto copy = vtk::TakeSmartPointer(input->NewInstance());
    sph::copyBlocks(input, copy);
    // The units are traced while the pipeline upstream still holds this step.
    sph::Stage stage = sph::inputOf(this);
    stage.data = copy;
    sph::HostData host = sph::hostDataOf(stage, this->Settings, ranks);
    state.Kept[state.Asked] = {copy, std::move(host)};
  }
  state.Continues = state.Lacking().has_value();
  if (state.Continues) {
    return;
  }
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  if (state.Needed.size() == 1) {
    state.FillWithStep(output);
    return;
  }
  if (ranks.any(!state.Pair)) {
    const std::array times{state.Needed[0], state.Needed[1]};
    state.Pair.emplace(std::array{state.Kept.at(times[0]).Host, state.Kept.at(times[1]).Host}, times,
                       sph::StepPair::Names{this->VelocityArray, this->IDArray}, this->Settings, ranks);
  }
  sph::Amendment amendment = state.Pair->at(state.Time, this->ProgressReporter());
  this->WarnOfEach(amendment.warnings);
  state.FillBetween(amendment, output);
}
