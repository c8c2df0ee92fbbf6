#include "dap/messenger.hpp"

#include <utility>

namespace polyrun::tooling::dap {

void Messenger::begin_request(std::uint32_t seq, std::string command) {
  response_ = {{"type", "response"}, {"request_seq", seq}, {"command", std::move(command)}};
}

void Messenger::respond(Json body) {
  end_request(true, body.is_null() ? Json::object() : std::move(body));
}

void Messenger::refuse(const std::string& message) {
  response_["message"] = message;
  end_request(false, Json::object());
}

void Messenger::end_request(bool succeeded, Json body) {
  response_["success"] = succeeded;
  response_["body"] = std::move(body);
  send(std::exchange(response_, nullptr));
  for (Json& held : std::exchange(held_events_, {})) send(std::move(held));
}

void Messenger::event(std::string_view name, Json body) {
  Json message = {{"type", "event"}, {"event", name}, {"body", std::move(body)}};
  if (response_.is_null()) {
    send(std::move(message));
  } else {
    held_events_.push_back(std::move(message));
  }
}

void Messenger::output(std::string_view category, std::string_view text) {
  event("output", {{"category", category}, {"output", text}});
}

void Messenger::send(Json message) {
  message["seq"] = ++last_seq_;
  client_.send(message.dump(-1, ' ', false, Json::error_handler_t::replace));
}

}  // namespace polyrun::tooling::dap
