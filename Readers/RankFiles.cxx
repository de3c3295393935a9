#include "Readers/RankFiles.h"

#include <algorithm>
#include <filesystem>
#include <set>

#include "Core/Error.h"

namespace sph::readers {
namespace {

/// The files whose names have 0, 1 and so on in place of some digits of `path`, if it is one of them.
std::vector<std::string> countedFiles(const std::string& path, std::size_t start, std::size_t length) {
  for (const std::size_t width : {std::size_t{1}, length}) {
    std::vector<std::string> files;
    for (std::error_code error;;) {
      std::string number = std::to_string(files.size());
      number.insert(0, width - std::min(width, number.size()), '0');
      std::string file = std::string(path).replace(start, length, number);
      if (!std::filesystem::is_regular_file(file, error)) {
        break;
      }
      files.push_back(std::move(file));
    }
    if (std::count(files.begin(), files.end(), path) > 0) {
      return files;
    }
  }
  return {};
}

/// What tells the particles of one snapshot apart: their identifiers, or else their positions.
std::set<std::vector<double>> marksOf(const Part& part) {
  std::set<std::vector<double>> marks;
  for (const Block& block : part.blocks) {
    const Column column = scalarColumn(block.columns, "id").value_or(block.position);
    const std::vector<double> values =
        block.keep ? std::vector<double>{} : readDoubles(column, {0, block.count});
    for (auto row = values.begin(); row != values.end();
         row += static_cast<std::ptrdiff_t>(column.components)) {
      if (std::vector<double> mark(row, row + static_cast<std::ptrdiff_t>(column.components));
          std::equal(mark.begin(), mark.end(), row)) {
        marks.insert(std::move(mark));  // unless it has a NaN
      }
    }
  }
  return marks;
}

/// Copies of a snapshot, and runs from one start, have the same times too.
bool haveOtherParticles(const Step& step, const Format& format) {
  const auto marksIn = [&](const Step::Share& share) {
    return marksOf(format.parse(share.path, {Depth::Arrays, Step{step.time, share.place}}));
  };
  try {
    const auto first = marksIn(step.shares[0]), second = marksIn(step.shares[1]);
    const auto common =
        std::count_if(second.begin(), second.end(), [&](const auto& mark) { return first.count(mark) != 0; });
    // Ranks may write copies of their neighbours' outermost particles.
    return 2 * static_cast<std::size_t>(common) <= std::min(first.size(), second.size());
  } catch (const Error&) {
    return true;  // The cause is reported when the step is read.
  }
}

}  // namespace

const Part& RankFinder::headerOf(const std::string& path, const Format& format) {
  const auto known = headers_.find(path);
  return (known != headers_.end()
              ? known
              : headers_.emplace(path, format.parse(path, {Depth::Header, {}, {}, progress_})).first)
      ->second;
}

std::vector<Step> RankFinder::ownSteps(const std::string& path, const Format& format) {
  try {
    if (headers_.count(path) != 0 || format.recognises(path)) {
      const Part& header = headerOf(path, format);
      return header.steps.empty() ? std::vector<Step>{{header.time}} : header.steps;
    }
  } catch (const Error&) {
    // It is reported if it is listed, or needed as a part.
  }
  return {};
}

std::vector<Step> RankFinder::stepsOf(const std::string& path, const Format& format) {
  constexpr const char* digits = "0123456789";
  std::size_t end = path.rfind('/') + 1;
  for (std::size_t start = 0, number = 0;
       format.splitsByRank && (start = path.find_first_of(digits, end)) != std::string::npos; ++number) {
    end = std::min(path.find_first_not_of(digits, start), path.size());
    const std::vector<std::string> files = countedFiles(path, start, end - start);
    std::vector<Step> steps = files.size() > 1 ? ownSteps(path, format) : std::vector<Step>{};
    for (auto file = files.begin(); file != files.end() && !steps.empty(); ++file) {
      const std::vector<Step> theirs = ownSteps(*file, format);
      if (theirs.empty() && file - files.begin() > 1) {
        fail(*file, "cannot be read. It is a part of \"" + path +
                        "\". Copy it again, or wait until it has been written.");
      }
      // A run that is still writing has reached a step on some ranks only.
      const auto same = [](const Step& a, const Step& b) { return a.time == b.time; };
      const auto [mine, other] =
          std::mismatch(steps.begin(), steps.end(), theirs.begin(), theirs.end(), same);
      steps.erase(mine == steps.end() || other == theirs.end() ? mine : steps.begin(), steps.end());
      for (std::size_t i = 0; i < steps.size(); ++i) {
        steps[i].shares.push_back({*file, theirs[i].place});
      }
    }
    if (!steps.empty() && (rankNumber_ == number || haveOtherParticles(steps.front(), format))) {
      rankNumber_ = number;
      return steps;
    }
  }
  return {};
}

void shareLabels(std::vector<Part>& parts) {
  std::map<std::string, std::shared_ptr<std::vector<std::string>>> lists;
  for (Part& part : parts) {
    std::map<std::string, double> offsets;
    for (Block& block : part.blocks) {
      for (auto& [name, column] : block.columns) {
        if (!column.labels) {
          continue;
        }
        auto& list = lists.try_emplace(name, std::make_shared<std::vector<std::string>>()).first->second;
        if (offsets.emplace(name, static_cast<double>(list->size())).second) {
          list->insert(list->end(), column.labels->begin(), column.labels->end());
        }
        column = computedColumn(column.components, [own = column, offset = offsets[name]](Rows rows) {
          std::vector<double> values = readDoubles(own, rows);
          std::transform(values.begin(), values.end(), values.begin(),
                         [&](double index) { return index < 0 ? index : index + offset; });
          return values;
        });
        column.labels = list;
      }
    }
  }
}

}  // namespace sph::readers
