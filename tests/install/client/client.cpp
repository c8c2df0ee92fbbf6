#include <iostream>
#include <string>
#include <turtlescript.hpp>

std::string shout_from_a_shared_object(const std::string& word);

int main() {
  turtlescript::eval("string@word = \"çağ\";");
  std::cout << shout_from_a_shared_object(turtlescript::getstring("word"));
}
