#include "polyrun/core/io.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "file_messages.hpp"
#include "polyrun/core/encoding.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/core/unicode.hpp"
#include "sniffing.hpp"

namespace polyrun {
namespace {

constexpr std::size_t output_buffer_size = std::size_t{64} << 10;
constexpr std::size_t smallest_read = std::size_t{4} << 10;
constexpr std::size_t largest_read = std::size_t{64} << 10;

/// Whatever a host's stream throws becomes a Stop, which frontends know to give a place.
template <typename Call>
auto calling_host(StopCause failure, Call call) {
  try {
    return call();
  } catch (const Stop&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& exception) {
    throw Stop(failure, {}, exception.what());
  } catch (...) {
    throw Stop(failure);
  }
}

/// Leaves `start`, the first of the input, as UTF-8 without a mark. `read_more` appends to it.
template <typename ReadMore>
void obey_byte_order_mark(std::string& start, const Budget& budget, ReadMore read_more) {
  const std::string_view encoding = encoding_of_mark(start);
  if (encoding == "UTF-8") start.erase(0, 3);
  if (encoding == "UTF-8" || encoding.empty()) return;

  // Nobody types UTF-16, so this is a saved file, and reading it all keeps no one waiting.
  while (read_more()) {
    if (start.size() > budget.memory_left()) throw Stop(StopCause::Memory);
  }
  DecodedText decoded = decode_text(std::exchange(start, {}), {}, {});
  if (decoded.fault != DecodedText::Fault::None) {
    throw Stop(StopCause::InputFailed, {}, std::string(core_messages::invalid_encoding.english));
  }
  start = std::move(decoded.text);
}

}  // namespace

// The buffer is left uninitialised, so that a short run touches one page of it.
Output::Output(Writer& writer, Budget& budget)
    : writer_(writer),
      budget_(budget),
      buffer_(std::make_unique_for_overwrite<char[]>(output_buffer_size)),
      next_(buffer_.get()) {
  measure_room();
}

void Output::restart() {
  next_ = buffer_.get();
  flushed_ = 0;
  measure_room();
}

void Output::flush(const Budget& patience) {
  if (on_flush_) on_flush_();
  const std::string_view pending(buffer_.get(), buffered());
  if (pending.empty()) return;
  // A writer that throws may have taken a part, so nothing is ever offered twice.
  flushed_ += pending.size();
  next_ = buffer_.get();
  measure_room();
  calling_host(StopCause::OutputFailed, [&] { writer_.write(pending, patience); });
}

void Output::write_slowly(std::string_view text) {
  const std::string_view allowed =
      text.substr(0, std::min<std::uint64_t>(text.size(), allowance()));
  room_ = 0;
  append(allowed);
  measure_room();
  if (allowed.size() < text.size()) throw Stop(StopCause::Output);
  if (writer_.wants_lines() && text.find('\n') != std::string_view::npos) flush();
}

void Output::append(std::string_view text) {
  while (!text.empty()) {
    if (buffered() == output_buffer_size) {
      budget_.poll();
      flush();
    }
    const std::size_t count = text.copy(next_, output_buffer_size - buffered());
    next_ += count;
    text.remove_prefix(count);
  }
}

std::uint64_t Output::allowance() const {
  const auto limit = budget_.limits().max_output;
  return limit ? *limit - flushed_ - buffered() : std::numeric_limits<std::uint64_t>::max();
}

void Output::measure_room() {
  room_ = writer_.wants_lines()
              ? 0
              : std::min<std::uint64_t>(output_buffer_size - buffered(), allowance());
}

Input::~Input() {
  // What is left of a repaired line has no exact place among the bytes, so it counts as read.
  const bool is_mid_line = line_ && repaired_.empty();
  const std::size_t used = is_mid_line ? line_end_ - line_->size() : next_;
  if (!is_transcoded_ && used < buffer_.size()) reader_.unread(buffer_.size() - used);
}

std::optional<std::string_view> Input::read_line(Output& prompt, Budget& budget) {
  if (!line_ && !fetch_line(prompt, budget)) return std::nullopt;
  const std::optional<std::string_view> rest = line_;
  line_.reset();
  return rest;
}

std::optional<std::string_view> Input::read_word(Output& prompt, Budget& budget) {
  while (true) {
    if (!line_ && !fetch_line(prompt, budget)) return std::nullopt;
    skip_blanks();
    if (!line_->empty()) break;
    line_.reset();
  }

  std::size_t size = 0;
  while (size < line_->size() && unicode::blank_size(*line_, size) == 0) ++size;
  const std::string_view word = line_->substr(0, size);
  const std::string_view rest = line_->substr(size);

  line_ = rest;
  skip_blanks();
  line_ = line_->empty() ? std::nullopt : std::optional(rest);
  return word;
}

void Input::skip_blanks() {
  while (!line_->empty()) {
    const std::size_t size = unicode::blank_size(*line_, 0);
    if (size == 0) return;
    line_->remove_prefix(size);
  }
}

bool Input::fetch_line(Output& prompt, Budget& budget) {
  std::size_t end = buffer_.find('\n', next_);
  while (end == std::string::npos) {
    const std::size_t searched = buffer_.size() - next_;
    if (searched > budget.memory_left()) throw Stop(StopCause::Memory);
    if (!read_more(prompt, budget)) break;
    end = buffer_.find('\n', next_ + searched);
  }

  if (std::exchange(at_start_, false)) {
    const std::string_view marked = encoding_of_mark(buffer_);
    is_transcoded_ = !marked.empty() && marked != "UTF-8";
    obey_byte_order_mark(buffer_, budget, [&] { return read_more(prompt, budget); });
    end = buffer_.find('\n');
  }

  const bool is_last = end == std::string::npos;
  std::string_view line = std::string_view(buffer_).substr(next_, end - next_);
  next_ = is_last ? buffer_.size() : end + 1;
  if (is_last && line.empty()) return false;

  if (line.ends_with('\r')) line.remove_suffix(1);
  line_end_ = static_cast<std::size_t>(line.data() - buffer_.data()) + line.size();
  repaired_.clear();
  if (!unicode::is_valid(line)) {
    repaired_ = unicode::repaired(line);
    line = repaired_;
  }
  if (line.size() > budget.memory_left()) throw Stop(StopCause::Memory);
  line_ = line;
  return true;
}

bool Input::read_more(Output& prompt, Budget& budget) {
  budget.poll();
  prompt.flush();
  const std::size_t wanted = std::clamp(buffer_.capacity(), smallest_read, largest_read);
  buffer_.erase(0, next_);
  next_ = 0;

  const std::size_t kept = buffer_.size();
  buffer_.resize(kept + wanted);
  try {
    const std::size_t count = calling_host(StopCause::InputFailed, [&] {
      return reader_.read(std::span(buffer_).subspan(kept), budget);
    });
    buffer_.resize(kept + std::min(count, wanted));
  } catch (...) {
    buffer_.resize(kept);
    throw;
  }
  return buffer_.size() > kept;
}

}  // namespace polyrun
