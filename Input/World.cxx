#include "Input/World.h"

#include <vtkMultiProcessController.h>

#include "Core/Parallel.h"
#include "Core/Platform/Platform.h"

namespace sph {
namespace {

/// ParaView's own MPI, so that the plugin links to none and also loads where there is none.
class ControllerTransport : public Transport {
public:
  int rank() const override { return controller()->GetLocalProcessId(); }
  int count() const override { return controller() ? controller()->GetNumberOfProcesses() : 1; }

  void allGather(const void* own, void* all, const std::vector<std::size_t>& sizes) const override {
    std::vector<vtkIdType> lengths(sizes.begin(), sizes.end()), offsets(sizes.size());
    std::partial_sum(lengths.begin(), lengths.end() - 1, offsets.begin() + 1);
    if (offsets.back() + lengths.back() > 0) {
      controller()->AllGatherV(static_cast<const char*>(own), static_cast<char*>(all), lengths[rank()],
                               lengths.data(), offsets.data());
    }
  }
  void allReduce(const double* own, double* result, std::size_t count, Reduction how) const override {
    controller()->AllReduce(own, result, static_cast<vtkIdType>(count),
                            how == Reduction::Sum     ? vtkCommunicator::SUM_OP
                            : how == Reduction::Least ? vtkCommunicator::MIN_OP
                                                      : vtkCommunicator::MAX_OP);
  }
  void send(const void* data, std::size_t size, int to) const override {
    controller()->Send(static_cast<const char*>(data), static_cast<vtkIdType>(size), to, tag);
  }
  void receive(void* data, std::size_t size, int from) const override {
    controller()->Receive(static_cast<char*>(data), static_cast<vtkIdType>(size), from, tag);
  }

private:
  static vtkMultiProcessController* controller() { return vtkMultiProcessController::GetGlobalController(); }
  static constexpr int tag = 19'816;  // any that ParaView does not use
};

/// Where a process may run.
struct Seat {
  std::size_t node = 0;
  Cores cores;
};

/// Each core is split evenly among the ranks that may run on it.
int fairThreads(const Ranks& ranks) {
  const Seat own{std::hash<std::string>{}(hostName()), allowedCores()};
  const std::vector<Seat> seats = ranks.allGather(std::vector{own});
  double cores = 0;
  for (std::size_t core = 0; core < own.cores.size(); ++core) {
    const auto sits = [&](const Seat& seat) { return seat.node == own.node && seat.cores[core]; };
    cores += own.cores[core] ? 1.0 / static_cast<double>(std::count_if(seats.begin(), seats.end(), sits)) : 0;
  }
  return std::clamp(static_cast<int>(cores + 1e-6), 1, threadCount());
}

}  // namespace

int worldSize() {
  return ControllerTransport().count();
}

const Ranks& world() {
  static const ControllerTransport transport;
  static const Ranks ranks = transport.count() > 1 ? Ranks(transport, fairThreads({transport, 0})) : Ranks();
  return ranks;
}

}  // namespace sph
