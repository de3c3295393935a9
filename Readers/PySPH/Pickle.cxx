#include "Readers/PySPH/Pickle.h"

#include <algorithm>
#include <cstring>

namespace sph::readers {

const Pickle::Object& Pickle::Object::operator[](std::size_t index) const {
  static const Object absent;
  return index < items.size() ? *items[index] : absent;
}

const Pickle::Object& Pickle::Object::entry(std::string_view key) const {
  std::size_t index = 0;
  while (index < items.size() && (kind != Dictionary || items[index]->text != key)) {
    index += 2;
  }
  return (*this)[index + 1];
}

/// The stack machine that a pickle is the program of.
class Pickle::Machine {
public:
  Machine(const std::string& path, std::string_view program, std::deque<Object>& objects)
      : path_(path), program_(program), objects_(objects) {}

  const Object* run() {
    constexpr std::size_t mostSteps = 1000000;
    for (std::size_t step = 0; step < mostSteps; ++step) {
      const auto code = static_cast<unsigned char>(whole(1));
      if (code == '.') {
        return top();
      }
      if (!pushValue(code) && !combine(code) && !keepBooks(code)) {
        failDamaged(path_, "its pickle has the unknown instruction " + std::to_string(code));
      }
    }
    fail(path_, "has a pickle of more than a million instructions, which is the limit. Write HDF5 instead.");
  }

private:
  std::string_view take(std::uint64_t size) {
    if (size > program_.size()) {
      failDamaged(path_, "its pickle claims more bytes than it has");
    }
    const std::string_view taken = program_.substr(0, size);
    program_.remove_prefix(size);
    return taken;
  }

  std::uint64_t whole(std::size_t size) {
    const std::string_view bytes = take(size);
    std::uint64_t value = 0;
    for (std::size_t i = size; i-- > 0;) {
      value = value << 8 | static_cast<unsigned char>(bytes[i]);
    }
    return value;
  }

  std::string_view line() {
    const std::string_view text = take(program_.find('\n'));
    take(1);
    return text;
  }

  void require(bool condition) const {
    if (!condition) {
      failDamaged(path_, "its pickle refers to an object that it lacks");
    }
  }

  Object* top() const {
    require(!stack_.empty());
    return stack_.back();
  }

  std::vector<const Object*> pop(std::size_t count) {
    require(count <= stack_.size());
    std::vector<const Object*> items(stack_.end() - static_cast<std::ptrdiff_t>(count), stack_.end());
    stack_.resize(stack_.size() - count);
    return items;
  }

  std::vector<const Object*> popToMark() {
    require(!marks_.empty());
    const std::size_t mark = marks_.back();
    marks_.pop_back();
    return pop(stack_.size() - mark);
  }

  bool push(Object object) {
    stack_.push_back(&objects_.emplace_back(std::move(object)));
    return true;
  }
  bool pushNumber(double number) { return push({Object::Scalar, number}); }
  bool pushText(std::string_view text) { return push({Object::Text, 0, text}); }

  bool extend(const std::vector<const Object*>& items) {
    top()->items.insert(top()->items.end(), items.begin(), items.end());
    return true;
  }

  bool pushValue(unsigned char code) {
    switch (code) {
      case 'N':
        return push({});
      case 0x88:
      case 0x89:
        return pushNumber(code == 0x88 ? 1 : 0);
      case 'K':
      case 'M':
        return pushNumber(static_cast<double>(whole(code == 'K' ? 1 : 2)));
      case 'J':
        return pushNumber(static_cast<std::int32_t>(whole(4)));
      case 'G': {
        std::uint64_t bits = 0;
        for (const unsigned char byte : take(8)) {  // the one number that starts with its highest byte
          bits = bits << 8 | byte;
        }
        double value = 0;
        std::memcpy(&value, &bits, sizeof value);
        return pushNumber(value);
      }
      case 'U':
      case 'C':
      case 0x8A:  // a long integer, whose value is never needed
      case 0x8C:
        return pushText(take(whole(1)));
      case 'T':
      case 'B':
      case 'X':
        return pushText(take(whole(4)));
      case 0x8D:
      case 0x8E:
      case 0x96:
        return pushText(take(whole(8)));
      case 'c':
        line();  // the module
        return pushText(line());
      case 'I':
      case 'L':
        return pushText(line());
      case '}':
        return push({Object::Dictionary});
      case ']':
      case ')':
      case 0x8F:
        return push({Object::Sequence});
      default:
        return false;
    }
  }

  bool combine(unsigned char code) {
    switch (code) {
      case 't':
        return push({Object::Sequence, 0, {}, popToMark()});
      case 0x85:
      case 0x86:
      case 0x87:
        return push({Object::Sequence, 0, {}, pop(code - 0x84)});
      case 0x93:
        return pushText(pop(2)[1]->text);
      case 'R':
      case 0x81:
        return push({Object::Call, 0, {}, pop(2)});
      case 'a':
      case 'b':
        return extend(pop(1));
      case 's':
        return extend(pop(2));
      case 'e':
      case 'u':
      case 0x90:
        return extend(popToMark());
      default:
        return false;
    }
  }

  bool keepBooks(unsigned char code) {
    if (code == 0x80 || code == 0x95) {  // the protocol, or the length of a frame
      take(code == 0x80 ? 1 : 8);
    } else if (code == '(') {
      marks_.push_back(stack_.size());
    } else if (code == 'q' || code == 'r' || code == 0x94) {
      const std::uint64_t key = code == 0x94 ? memo_.size() : whole(code == 'q' ? 1 : 4);
      memo_[key] = top();
    } else if (code == 'h' || code == 'j') {
      const auto found = memo_.find(whole(code == 'h' ? 1 : 4));
      require(found != memo_.end());
      stack_.push_back(found->second);
    } else {
      return false;
    }
    return true;
  }

  const std::string& path_;
  std::string_view program_;
  std::deque<Object>& objects_;
  std::vector<Object*> stack_;
  std::vector<std::size_t> marks_;
  std::map<std::uint64_t, Object*> memo_;
};

Pickle::Pickle(const std::string& path, std::shared_ptr<const std::string> bytes, std::size_t offset)
    : bytes_(std::move(bytes)) {
  root_ = Machine(path, std::string_view(*bytes_).substr(offset), objects_).run();
}

std::optional<Pickle::Numbers> Pickle::numbersOf(const Object& object) const {
  // An array's state is a version, the shape, the type, the order and the bytes. A scalar is made of the type
  // and the bytes.
  const bool isScalar = object[0].text == "scalar";
  const Object& type = isScalar ? object[1][0] : object[2][2];
  const Object& data = isScalar ? object[1][1] : object[2][4];
  constexpr std::array<std::string_view, 10> codes = {"i1", "u1", "i2", "u2", "i4",
                                                      "u4", "i8", "u8", "f4", "f8"};
  const std::string_view code = type[1][0].text == "b1" ? "u1" : type[1][0].text;
  const std::size_t index = std::find(codes.begin(), codes.end(), code) - codes.begin();
  if (index == codes.size() ||
      (data.kind != Object::Text && data[0].text != "encode" && data[0].text != "bytes")) {
    return std::nullopt;
  }
  const auto number = static_cast<Number>(index);
  const auto numbers = [&](const std::shared_ptr<const std::string>& bytes, std::size_t offset,
                           std::size_t size) {
    return Numbers{size / byteCount(number),
                   memoryColumn(bytes, offset, number, 1, byteCount(number), type[2][1].text == ">")};
  };
  if (data.kind == Object::Text && !data.text.empty()) {
    return numbers(bytes_, data.text.data() - bytes_->data(), data.text.size());
  }
  // In protocol 2, Python 3 writes each byte as a letter in UTF-8.
  const auto decoded = std::make_shared<std::string>();
  const std::string_view letters = data[1][0].text;
  for (std::size_t i = 0; i < letters.size(); ++i) {
    const bool wide = (letters[i] & 0x80) != 0 && i + 1 < letters.size();
    *decoded += wide ? static_cast<char>((letters[i] & 3) << 6 | (letters[i + 1] & 0x3F)) : letters[i];
    i += wide ? 1 : 0;
  }
  return numbers(decoded, 0, decoded->size());
}

}  // namespace sph::readers
