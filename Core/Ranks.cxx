#include "Core/Ranks.h"

#include <cstring>

#include "Core/Error.h"
#include "Core/Failure.h"
#include "Core/Parallel.h"

namespace sph {
namespace {

/// A failure that every rank already knows of.
class SharedFailure : public Error {
public:
  using Error::Error;
};

/// MPI counts in an int.
constexpr std::size_t mostGatheredBytes = std::numeric_limits<int>::max();

}  // namespace

int Ranks::threads() const {
  return threads_ > 0 ? threads_ : threadCount();
}

std::string Ranks::failureOf(const std::function<void()>& work) const {
  std::string shared;
  const std::string own = sph::failureOf([&] {
    withThreads(threads_, [&] {
      try {
        work();
      } catch (const SharedFailure& failure) {
        shared = failure.what();
      }
    });
  });
  // This meeting is the one that the other ranks come to next, wherever they are in their work.
  return shared.empty() ? sph::failureOf([&] { meet(0, own); }) : shared;
}

std::vector<std::size_t> Ranks::meet(std::size_t number, const std::string& failure) const {
  if (alone()) {
    return failure.empty() ? std::vector{number} : throw SharedFailure(failure);
  }
  using Greeting = std::array<std::size_t, 2>;
  const Greeting own{number, failure.size()};
  std::vector<Greeting> all(count());
  std::vector<std::size_t> sizes(count(), sizeof own);
  transport_->allGather(&own, all.data(), sizes);

  const auto failed = std::find_if(all.begin(), all.end(), [](const Greeting& one) { return one[1] > 0; });
  if (failed != all.end()) {
    std::string message((*failed)[1], ' ');
    std::fill(sizes.begin(), sizes.end(), 0);
    sizes[failed - all.begin()] = message.size();
    transport_->allGather(failure.data(), message.data(), sizes);
    throw SharedFailure(message);
  }
  std::transform(all.begin(), all.end(), sizes.begin(), [](const Greeting& one) { return one[0]; });
  return sizes;
}

void Ranks::gatherBytes(const void* own, void* all, const std::vector<std::size_t>& sizes) const {
  if (std::accumulate(sizes.begin(), sizes.end(), std::size_t{0}) > mostGatheredBytes) {
    throw Error("the ranks would share more than the limit of 2 GiB at once. Make the picture smaller.");
  }
  meet();
  transport_->allGather(own, all, sizes);
}

void Ranks::swapBytes(int partner, const void* out, std::size_t outSize, void* in, std::size_t inSize) const {
  if (partner == rank()) {
    if (outSize > 0) {
      std::memcpy(in, out, outSize);
    }
    return;
  }
  for (const bool sending : {partner > rank(), partner < rank()}) {
    if (sending && outSize > 0) {
      transport_->send(out, outSize, partner);
    } else if (!sending && inSize > 0) {
      transport_->receive(in, inSize, partner);
    }
  }
}

bool Ranks::any(bool own) const {
  const std::vector<std::size_t> all = meet(own ? 1 : 0);
  return std::find(all.begin(), all.end(), 1) != all.end();
}

void Ranks::reduce(std::vector<double>& numbers, Reduction how) const {
  if (alone() || numbers.empty()) {
    return;
  }
  std::vector<double> result(numbers.size());
  meet();
  transport_->allReduce(numbers.data(), result.data(), result.size(), how);
  numbers = std::move(result);
}

double Ranks::reduced(double own, Reduction how) const {
  std::vector numbers{own};
  reduce(numbers, how);
  return numbers.front();
}

Box Ranks::united(const Box& own) const {
  std::vector lows{own.low.x, own.low.y, own.low.z, -own.high.x, -own.high.y, -own.high.z};
  reduce(lows, Reduction::Least);
  return {{lows[0], lows[1], lows[2]}, {-lows[3], -lows[4], -lows[5]}};
}

std::vector<std::string> Ranks::distinct(const std::vector<std::string>& own) const {
  std::vector<char> letters;
  for (const std::string& text : own) {
    letters.insert(letters.end(), text.begin(), text.end());
    letters.push_back('\0');
  }
  letters = allGather(letters);
  std::vector<std::string> texts;
  for (std::size_t start = 0; start < letters.size();) {
    std::string text(&letters[start]);
    start += text.size() + 1;
    if (std::find(texts.begin(), texts.end(), text) == texts.end()) {
      texts.push_back(std::move(text));
    }
  }
  return texts;
}

}  // namespace sph
